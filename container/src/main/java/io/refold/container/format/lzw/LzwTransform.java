package io.refold.container.format.lzw;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.core.coder.ArithmeticCoder;

/** A segment of a TIFF's or a PDF's LZW stream. It begins with an empty table, and the payload is its text. */
public final class LzwTransform implements Transform {
    public static final LzwTransform INSTANCE = new LzwTransform();
    public static final String FORMAT = "lzw";

    private static final int HIGH_BIT_FIRST = 1;
    private static final int EARLY = 2;
    private static final int CONTINUES = 4;
    private static final int SKIPPED_SHIFT = 3;

    private LzwTransform() {}

    /**
     * Returns a recipe.
     *
     * @param skipped how many of the segment's bits lie in the previous one's last byte
     */
    public static byte[] recipe(LzwDialect dialect, boolean continues, int skipped, int usualSize) {
        int flags = (dialect.highBitFirst() ? HIGH_BIT_FIRST : 0) | (dialect.early() ? EARLY : 0);
        return new ByteSink(4)
                .put(flags | (continues ? CONTINUES : 0) | (skipped << SKIPPED_SHIFT))
                .putVarint(usualSize)
                .toArray();
    }

    @Override
    public int id() {
        return 40;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int flags = flags(recipe);
        LzwDialect dialect = new LzwDialect(Byte.SIZE, (flags & HIGH_BIT_FIRST) != 0, (flags & EARLY) != 0);
        Slice coded = parts.coded();
        ArithmeticCoder coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        FixedSink sink = new FixedSink(output);
        new LzwModel(coder, recipe.getVarint(Integer.MAX_VALUE), parts.cancellation())
                .decode(dialect, parts.payload(), flags >> SKIPPED_SHIFT, sink);
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.corrected(FORMAT, "", (flags(new ByteSource(recipe)) & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(0x3F, "kind of LZW");
    }
}
