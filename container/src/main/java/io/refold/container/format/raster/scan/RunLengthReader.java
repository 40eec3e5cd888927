package io.refold.container.format.raster.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.raster.PacketModel;
import io.refold.container.format.raster.RunLengthTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/** Unfolds run-length packets into the open child layer, a segment a step. */
public final class RunLengthReader implements Reader {
    private static final int LONGEST_PACKET = 129;

    private final int rowLength;
    private final boolean marksEnd;
    private boolean continues;
    private long left;
    private int column;

    private RunLengthReader(long rowLength, long length, boolean marksEnd, boolean continues) {
        this.rowLength = rowLength > RunLengthTransform.MAX_ROW ? 0 : (int) rowLength;
        this.left = length;
        this.marksEnd = marksEnd;
        this.continues = continues;
    }

    /** Reads so many bytes of PackBits. It {@code continues} if listings show it as one with the stream before. */
    public static Reader packBits(long rowLength, long length, boolean continues) {
        return new RunLengthReader(rowLength, length, false, continues);
    }

    /** Reads up to the empty packet that ends a PDF's stream. */
    public static Reader toEndMark() {
        return new RunLengthReader(0, Long.MAX_VALUE, true, false);
    }

    @Override
    public Progress read(Layer layer) {
        int goal = layer.settings().segmentSize();
        if (layer.shouldWaitFor(Math.min(left, goal + LONGEST_PACKET))) {
            return Progress.STARVED;
        }
        Slice input = layer.peek(0, (int) Math.min(left, layer.available()));
        int length = 0;
        int textLength = 0;
        boolean ended = false;
        while (!ended && Math.max(length, textLength) < goal) {
            int header = length < input.length() ? input.array()[input.offset() + length] & 0xFF : 0;
            if (PacketModel.dataLength(header) >= input.length() - length) {
                ended = true;
            } else {
                length += 1 + PacketModel.dataLength(header);
                textLength += PacketModel.textLength(header);
                ended = marksEnd && header == PacketModel.EMPTY;
            }
        }
        if (textLength == 0 || !layer.mayUnfold(textLength)) {
            layer.waste(length);
            String reason = textLength == 0 ? "no valid packets" : Layer.TOO_MUCH;
            layer.leaveAlone(0, RunLengthTransform.FORMAT, continues && textLength == 0 ? "" : reason);
            return Progress.DONE;
        }
        emit(layer, input.slice(0, length), textLength);
        return ended ? Progress.DONE : Progress.AGAIN;
    }

    private void emit(Layer layer, Slice packets, int textLength) {
        Slice text = expand(packets, textLength);
        int firstColumn = column;
        byte[] recipe = RunLengthTransform.recipe(continues, rowLength, firstColumn);
        layer.emit(packets.length(), text, bench -> {
            ArithmeticCoder coder = ArithmeticCoder.encoder();
            PacketModel model = new PacketModel(coder, text, rowLength, firstColumn);
            for (int at = packets.offset(); at < packets.end(); ) {
                at += 1 + PacketModel.dataLength(model.code(packets.array()[at] & 0xFF));
            }
            return Outcome.unfolded(RunLengthTransform.INSTANCE, recipe, coder.finish());
        });
        column = rowLength == 0 ? 0 : (column + textLength) % rowLength;
        left -= packets.length();
        continues = true;
    }

    private static Slice expand(Slice packets, int textLength) {
        byte[] bytes = packets.array();
        byte[] text = new byte[textLength];
        for (int at = packets.offset(), to = 0; to < textLength; ) {
            int header = bytes[at++] & 0xFF;
            int length = PacketModel.textLength(header);
            if (header > PacketModel.EMPTY) {
                Arrays.fill(text, to, to + length, bytes[at]);
            } else {
                System.arraycopy(bytes, at, text, to, length);
            }
            at += PacketModel.dataLength(header);
            to += length;
        }
        return Slice.of(text);
    }
}
