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

/** Packets of TIFF's PackBits or PDF's RunLengthDecode. The payload is their text. */
public final class RunLengthTransform implements Transform {
    public static final RunLengthTransform INSTANCE = new RunLengthTransform();
    public static final String FORMAT = "run-length";
    public static final int MAX_ROW = 1 << 28;

    private static final int CHECK_EVERY = 1 << 12;

    private RunLengthTransform() {}

    public static byte[] recipe(boolean continues, int rowLength, int column) {
        return new ByteSink(8)
                .put(continues ? 1 : 0)
                .putVarint(rowLength)
                .putVarint(column)
                .toArray();
    }

    @Override
    public int id() {
        return 41;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        continues(recipe);
        int rowLength = recipe.getVarint(MAX_ROW);
        int column = recipe.getVarint(Math.max(rowLength - 1, 0));
        Slice text = parts.payload();
        Slice coded = parts.coded();
        ArithmeticCoder coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        PacketModel model = new PacketModel(coder, text, rowLength, column);
        FixedSink sink = new FixedSink(output);
        for (int packets = 0; sink.room() > 0; packets++) {
            if (packets % CHECK_EVERY == 0) {
                parts.cancellation().check();
            }
            int from = model.position();
            int header = model.code(0);
            sink.put(header);
            sink.put(text.array(), from, PacketModel.dataLength(header));
        }
        if (model.position() < text.end()) {
            throw Refusal.damaged("a step makes more bytes than it says");
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.corrected(FORMAT, "", continues(new ByteSource(recipe)));
    }

    private static boolean continues(ByteSource recipe) {
        return recipe.getVariant(1, "kind of run-length coding") == 1;
    }
}
