package io.refold.container.format.raster.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.raster.BmpPacketModel;
import io.refold.container.format.raster.BmpPacketsTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.core.coder.ArithmeticCoder;
import java.util.function.IntFunction;

/**
 * Unfolds a BMP's 8-bit run-length packets, for as long as they make whole rows. Some encoders pack a row's padding
 * too, so the first row tells the width.
 */
public final class BmpPacketReader implements Reader {
    private static final int MOST_PADDING = 3;

    private final IntFunction<Reader> rowsOfWidth;
    private int width;
    private int rowsLeft;
    private boolean continues;

    public BmpPacketReader(int width, int height, IntFunction<Reader> rowsOfWidth) {
        this.width = width;
        this.rowsOfWidth = rowsOfWidth;
        rowsLeft = height;
    }

    @Override
    public Progress read(Layer layer) {
        int goal = layer.settings().segmentSize();
        // A packet takes at most two bytes for each pixel.
        long longestRow = 2L * (width + MOST_PADDING + 1);
        if (width > goal / 2) {
            return leave(layer, "too wide for the memory limit");
        } else if (layer.shouldWaitFor(goal + longestRow)) {
            return Progress.STARVED;
        }
        ByteSink pixels = new ByteSink();
        int length = 0;
        int rows = 0;
        while (rows < rowsLeft && Math.max(length, pixels.size()) < goal) {
            int taken = expandRow(layer.peek(length, layer.available() - length), pixels);
            width = continues || rows > 0 || taken < 0 ? width : Math.max(pixels.size(), width);
            if (taken < 0 || pixels.size() != (rows + 1) * width) {
                pixels.truncate(rows * width);
                break;
            }
            length += taken;
            rows++;
        }
        if (rows == 0) {
            layer.waste(Math.min(longestRow, layer.available()));
            return leave(layer, "its packets make no whole row");
        } else if (!layer.mayUnfold(pixels.size())) {
            layer.waste(pixels.size());
            return leave(layer, Layer.TOO_MUCH);
        }
        emit(layer, layer.peek(0, length), pixels.slice());
        rowsLeft -= rows;
        return rowsLeft > 0 ? Progress.AGAIN : Progress.DONE;
    }

    /** Returns the bytes up to and including the mark that ends a row, or -1 at a jump, odd padding or no such mark. */
    private int expandRow(Slice input, ByteSink pixels) {
        byte[] bytes = input.array();
        int most = pixels.size() + width + MOST_PADDING;
        for (int at = input.offset(); at + 2 <= input.end() && pixels.size() <= most; ) {
            int count = bytes[at++] & 0xFF;
            int value = bytes[at++] & 0xFF;
            if (count > 0) {
                for (int i = 0; i < count; i++) {
                    pixels.put(value);
                }
            } else if (value < 2) {
                return at - input.offset();
            } else if (value < BmpPacketModel.SHORTEST_LITERALS
                    || value + value % 2 > input.end() - at
                    || (value % 2 == 1 && bytes[at + value] != 0)) {
                break;
            } else {
                pixels.put(bytes, at, value);
                at += value + value % 2;
            }
        }
        return -1;
    }

    private void emit(Layer layer, Slice packets, Slice pixels) {
        if (!continues) {
            layer.openStage(rowsOfWidth.apply(width));
        }
        byte[] recipe = BmpPacketsTransform.recipe(continues, width);
        int rowLength = width;
        layer.emit(packets.length(), pixels, bench -> {
            ArithmeticCoder coder = ArithmeticCoder.encoder();
            new BmpPacketModel(coder, packets, new FixedSink(new byte[packets.length()]))
                    .code(pixels, rowLength, bench.cancellation());
            return Outcome.unfolded(BmpPacketsTransform.INSTANCE, recipe, coder.finish());
        });
        continues = true;
    }

    private static Progress leave(Layer layer, String reason) {
        layer.leaveAlone(0, BmpPacketsTransform.FORMAT, reason);
        return Progress.DONE;
    }
}
