package io.refold.container.format.lzw.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwModel;
import io.refold.container.format.lzw.LzwTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.work.Pool;
import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/** Unfolds an LZW stream into the open child layer as far as it is valid, cutting it where the table is cleared. */
public final class LzwReader implements Reader {
    private static final Pool<LzwParser> PARSERS = new Pool<>(LzwParser::new);

    /** A flat image takes four segments of the usual size to fill the table once. */
    private static final int MOST_SEGMENTS = 8;

    private final LzwDialect dialect;
    private final boolean continues;
    private long left;
    private LzwParser.@Nullable Segment previous;

    /**
     * Reads a stream of at most so many bytes.
     *
     * @param continues whether listings show it as one with the stream before
     */
    public LzwReader(LzwDialect dialect, long length, boolean continues) {
        this.dialect = dialect;
        this.left = length;
        this.continues = continues;
    }

    @Override
    public Progress read(Layer layer) {
        int goal = layer.settings().segmentSize();
        if (layer.shouldWaitFor(Math.min(left, goal))) {
            return Progress.STARVED;
        }
        Slice input = layer.peek(0, (int) Math.min(left, layer.available()));
        LzwParser parser = PARSERS.take();
        LzwParser.Segment segment = parser.parse(dialect, input, previous, goal, MOST_SEGMENTS * goal);
        PARSERS.give(parser);
        if (segment.ending() == LzwParser.Ending.OUT_OF_BYTES && layer.shouldWaitFor(left)) {
            return Progress.STARVED;
        } else if (segment.text().length() == 0 || segment.length() == 0) {
            layer.waste(segment.length());
            boolean invalid = previous == null && segment.ending() == LzwParser.Ending.INVALID_CODE;
            return invalid ? leave(layer, "no valid LZW data") : Progress.DONE;
        } else if (!layer.mayUnfold(segment.text().length())) {
            layer.waste(segment.text().length());
            return leave(layer, Layer.TOO_MUCH);
        }
        emit(layer, segment);
        return switch (segment.ending()) {
            case CLEARED -> Progress.AGAIN;
            case TOO_LONG -> leave(layer, "over the memory limit");
            case END_CODE, OUT_OF_BYTES, INVALID_CODE -> Progress.DONE;
        };
    }

    private void emit(Layer layer, LzwParser.Segment segment) {
        int skipped = previous == null ? 0 : previous.spareBits();
        boolean goesOn = continues || previous != null;
        layer.emit(segment.length(), segment.text(), bench -> {
            int usualSize = segment.codes().sizeAtClear(dialect);
            ArithmeticCoder coder = ArithmeticCoder.encoder();
            new LzwModel(coder, usualSize, bench.cancellation()).encode(dialect, segment.text(), segment.codes());
            byte[] recipe = LzwTransform.recipe(dialect, goesOn, skipped, usualSize);
            return Outcome.unfolded(LzwTransform.INSTANCE, recipe, coder.finish());
        });
        left -= segment.length();
        previous = segment;
    }

    private static Progress leave(Layer layer, String reason) {
        layer.leaveAlone(0, LzwTransform.FORMAT, reason);
        return Progress.DONE;
    }
}
