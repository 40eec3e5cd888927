package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.StringsTransform;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags.DatasetTags;

/** Ends each of some strings with a zero, in place of the length before it. */
record StringsJob(Slice strings) implements Job {
    /** The length of a longer one costs next to nothing, and there may be a file in it for the scanner to find. */
    private static final int LONGEST = 64 << 10;

    /** Returns the length of the whole strings that some bytes begin with, up to the first that holds a zero. */
    static int measure(Slice bytes) {
        byte[] array = bytes.array();
        int at = bytes.offset();
        while (bytes.end() - at >= Integer.BYTES) {
            int length = Bytes.intLe(array, at);
            int start = at + Integer.BYTES;
            if (length < 0 || length > Math.min(LONGEST, bytes.end() - start) || hasZero(array, start, length)) {
                break;
            }
            at = start + length;
        }
        return at - bytes.offset();
    }

    @Override
    public Outcome run(Workbench bench) {
        ColumnSink columns = new ColumnSink();
        ByteSink text = columns.of(DatasetTags.STRINGS);
        for (int at = strings.offset(); at < strings.end(); ) {
            int length = Bytes.intLe(strings.array(), at);
            text.put(strings.array(), at + Integer.BYTES, length).put(0);
            at += Integer.BYTES + length;
        }
        return Outcome.unfolded(StringsTransform.INSTANCE, Slice.EMPTY, columns);
    }

    private static boolean hasZero(byte[] bytes, int start, int length) {
        int least = 0;
        for (int at = start; at < start + length; at++) {
            least |= (bytes[at] & 0xFF) - 1;
        }
        return least < 0;
    }
}
