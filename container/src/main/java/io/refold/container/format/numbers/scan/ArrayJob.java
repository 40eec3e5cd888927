package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;

/**
 * Rewrites bytes that are known to be one array of values, at most {@link NumbersTransform#MAX_LENGTH} in all.
 *
 * @param size the bytes in a value, up to {@link #MAX_SIZE}
 */
public record ArrayJob(Slice values, int size) implements Job {
    public static final int MAX_SIZE = Table.MAX_FIELDS;

    @Override
    public Outcome run(Workbench bench) {
        boolean plain = size == Integer.BYTES || size == Long.BYTES;
        // Timestamps of twelve bytes are three fields. Values of other sizes are big-endian or no numbers at all.
        int width = plain ? size : size == 3 * Integer.BYTES ? Integer.BYTES : 1;
        int fields = size / width;
        Split split = Split.ofArray(values, new Table(width, false, fields, 0), bench);
        Outcome decimals = plain ? Decimals.step(values, size, split.cost(), bench) : null;
        return decimals != null ? decimals : split.step(NumbersTransform.INSTANCE, new ByteSink(), new ColumnSink());
    }
}
