package io.refold.container.format.dataset;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.DatasetTags;
import io.refold.container.transform.Transform;
import io.refold.container.transform.Walk;

/**
 * Parquet's runs of repeated and of bit-packed numbers, in which it keeps dictionary indices and levels. Their headers
 * are in a column, and the numbers in a table, where each has whole bytes.
 */
public final class IndicesTransform implements Transform {
    public static final IndicesTransform INSTANCE = new IndicesTransform();

    /** An odd header counts groups of this many packed numbers. An even one says how often one number repeats. */
    public static final int GROUP = 8;

    private IndicesTransform() {}

    @Override
    public int id() {
        return 82;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    /** Returns the bytes that a number of so many bits has in the table. */
    public static int width(int bits) {
        return bits <= Byte.SIZE ? 1 : bits <= Short.SIZE ? 2 : 4;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        boolean marksNew = recipe.getVariant(1, "form of indices") == 1;
        int bits = recipe.getVarint(Integer.SIZE - 1) + 1;
        int width = width(bits);
        // Each number takes a bit of the output, so the work is in proportion to it.
        int count = recipe.getVarint((int) Math.min(NumbersTransform.MAX_LENGTH / width, 8L * output.length / bits));
        byte[] numbers = new byte[count * width];
        NumbersTransform.fill(recipe, parts, numbers);

        Table layout = new Table(width, false, 1, 0);
        ByteSource headers = parts.columns().of(DatasetTags.RUN_HEADERS);
        FixedSink sink = new FixedSink(output);
        long mask = (1L << bits) - 1;
        long unseen = 0;
        for (int at = 0; sink.room() > 0; ) {
            int header = headers.getVarint(Integer.MAX_VALUE);
            long end = at + ((long) width * ((header & 1) == 0 ? 1 : (long) GROUP * (header >> 1)));
            Walk.require(end <= numbers.length);
            for (; header >= 0x80; header >>= 7) {
                sink.put(header | 0x80);
            }
            sink.put(header);
            long pending = 0;
            int pendingBits = 0;
            for (; at < end; at += width) {
                long index = layout.get(numbers, at) & mask;
                if (marksNew) {
                    // A dictionary is in order of first use, so the next unseen index is common. Zero stands for it.
                    index = index == 0 ? unseen : index <= unseen ? index - 1 : index;
                    unseen = Math.min(Math.max(unseen, index + 1), mask);
                }
                pending |= index << pendingBits;
                for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE, pending >>>= Byte.SIZE) {
                    sink.put((int) pending);
                }
            }
            if (pendingBits > 0) {
                sink.put((int) pending);
            }
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("parquet", "indices", false);
    }
}
