package io.refold.container.format.raster;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.core.coder.ArithmeticCoder;

/** Whole rows of a BMP with 8-bit run-length coding. The payload is their pixels. */
public final class BmpPacketsTransform implements Transform {
    public static final BmpPacketsTransform INSTANCE = new BmpPacketsTransform();
    public static final String FORMAT = "bmp";
    public static final int MAX_WIDTH = 1 << 24;

    private BmpPacketsTransform() {}

    public static byte[] recipe(boolean continues, int width) {
        return new ByteSink(5).put(continues ? 1 : 0).putVarint(width - 1).toArray();
    }

    @Override
    public int id() {
        return 47;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        continues(recipe);
        int width = recipe.getVarint(MAX_WIDTH - 1) + 1;
        if (parts.payload().length() % width != 0) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        Slice coded = parts.coded();
        ArithmeticCoder coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        FixedSink sink = new FixedSink(output);
        new BmpPacketModel(coder, Slice.EMPTY, sink).code(parts.payload(), width, parts.cancellation());
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.corrected(FORMAT, "run-length", continues(new ByteSource(recipe)));
    }

    private static boolean continues(ByteSource recipe) {
        return recipe.getVariant(1, "kind of run-length coding") == 1;
    }
}
