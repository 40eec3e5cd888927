package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Magic;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.transform.Description;
import io.refold.container.work.Pool;
import io.refold.core.deflate.Dialect;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Segmenter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Unfolds a wrapped DEFLATE stream as far as it is valid, one segment a step. */
public final class DeflateReader implements Reader {
    static final String TOO_SLOW = "too slow for these settings";

    /** Random bytes pass for DEFLATE now and then, but hardly ever for this long. */
    private static final int CONVINCING_LENGTH = 200;

    /** Smooth pixels and tables pass for fixed codes for far longer. */
    private static final int CONVINCING_FIXED_LENGTH = 8 << 10;

    private static final Pool<Segmenter> SEGMENTERS = new Pool<>(Segmenter::new);

    /** The layer that takes the plain text. */
    private enum Child {
        NESTED,
        STAGE,
        ALREADY_OPEN
    }

    private final Wrapper wrapper;
    private final @Nullable Reader content;
    private final Child child;
    private @Nullable Segmenter segmenter;
    private @Nullable Segment parsed;
    private boolean started;

    /** The lengths of the segments so far. */
    private long compressedTotal;

    private long plainTotal;

    private DeflateReader(Wrapper wrapper, @Nullable Reader content, Child child) {
        this.wrapper = wrapper;
        this.content = content;
        this.child = child;
    }

    /** Reads a stream that is a level of nesting. The plain text goes to {@code content} first, then is scanned. */
    public static DeflateReader nested(Wrapper wrapper, @Nullable Reader content) {
        return new DeflateReader(wrapper, content, Child.NESTED);
    }

    /** Reads a stream that is a stage of another format. */
    public static DeflateReader stage(Wrapper wrapper, @Nullable Reader content) {
        return new DeflateReader(wrapper, content, Child.STAGE);
    }

    /** Reads one of several streams whose plain texts join in the open child layer. */
    public static DeflateReader joined(Wrapper wrapper) {
        return new DeflateReader(wrapper, null, Child.ALREADY_OPEN);
    }

    @Override
    public Progress read(Layer layer) {
        int headerLength = started ? 0 : wrapper.headerLength();
        if (layer.available() <= headerLength) {
            return layer.canGrow() ? Progress.STARVED : finish();
        }
        Segment segment = parsed == null ? parse(layer, headerLength) : parsed;
        parsed = segment;
        if (segment == null || layer.shouldWaitFor(headerLength + segment.compressedLength() + Wrapper.MAX_TRAILER)) {
            return Progress.STARVED;
        }
        parsed = null;
        segment = withoutNextFile(layer, segment, headerLength);
        if (segment.ending() != Segment.Ending.MORE) {
            // Making the step may wait for memory, and a segmenter holds much.
            releaseSegmenter();
        }
        compressedTotal += segment.compressedLength();
        plainTotal += segment.plainLength();
        boolean taken = started ? continueWith(layer, segment) : startWith(layer, segment, headerLength);
        started = true;
        return taken && segment.ending() == Segment.Ending.MORE ? Progress.AGAIN : finish();
    }

    private @Nullable Segment parse(Layer layer, int headerLength) {
        if (segmenter == null) {
            segmenter = SEGMENTERS.take();
            segmenter.reset(layer.settings().segmentSize(), wrapper.dialect());
        }
        return segmenter.next(layer.bytes(), layer.position() + headerLength, layer.limit(), !layer.canGrow());
    }

    /** A stream that breaks off reads on into whatever follows. If another file begins there, it gets its bytes back. */
    private Segment withoutNextFile(Layer layer, Segment segment, int headerLength) {
        int length = headerLength + segment.compressedLength();
        boolean sound = segment.ending() == Segment.Ending.COMPLETE
                ? wrapper.agrees(
                        following(layer, length),
                        compressedTotal + segment.compressedLength(),
                        plainTotal + segment.plainLength())
                : segment.ending() == Segment.Ending.MORE;
        Segmenter parser = Objects.requireNonNull(segmenter);
        int next = sound ? -1 : Magic.nextFile(layer, headerLength + parser.lastSureBlock(), length);
        if (next < 0) {
            return segment;
        }
        layer.waste((long) length - next);
        return parser.shorten(layer.bytes(), layer.position() + headerLength, layer.position() + next);
    }

    private boolean startWith(Layer layer, Segment segment, int headerLength) {
        int length = headerLength + segment.compressedLength();
        boolean complete = segment.ending() == Segment.Ending.COMPLETE;
        boolean convincing = segment.plainLength() > length
                && segment.compressedLength()
                        >= (segment.hasDynamicBlock() ? CONVINCING_LENGTH : CONVINCING_FIXED_LENGTH);
        boolean broken = segment.ending() == Segment.Ending.BROKEN;
        if (broken && (segment.plainLength() == 0 || (!convincing && !wrapper.isCertain()))) {
            return reject(layer, segment, "no valid DEFLATE data");
        }
        Slice following = complete ? following(layer, length) : null;
        Wrapper.Wrapping wrapping =
                wrapper.wrap(layer.peek(0, headerLength), plain(segment), segment.compressedLength(), following);
        if (following != null
                && !convincing
                && !wrapper.isCertain()
                && !(wrapper.isConfirmedBy(following, wrapping.trailerLength())
                        && wrapper.agrees(following, compressedTotal, plainTotal))) {
            return reject(layer, segment, "");
        }
        if (isTooSlow(layer.settings(), segment)) {
            layer.leaveAlone(length, describe(layer), TOO_SLOW);
            return false;
        } else if (!isAffordable(layer, segment, length)) {
            return false;
        }
        if (child == Child.NESTED) {
            layer.openChild(content);
        } else if (child == Child.STAGE) {
            layer.openStage(content);
        }
        boolean whole = complete && wrapper.dialect() == Dialect.DEFLATE;
        Slice stream = whole ? layer.peek(headerLength, segment.compressedLength()) : null;
        layer.emit(
                length + wrapping.trailerLength(),
                plain(segment),
                new DeflateJob(segment, stream, wrapping.transform(), wrapping.recipe()));
        return true;
    }

    private boolean continueWith(Layer layer, Segment segment) {
        if (segment.compressedLength() == 0 || !isAffordable(layer, segment, segment.compressedLength())) {
            return false;
        }
        layer.emit(
                segment.compressedLength(),
                plain(segment),
                segment.historyLength(),
                new DeflateJob(
                        segment,
                        null,
                        wrapper.dialect() == Dialect.DEFLATE ? DeflateTransform.NEXT : DeflateTransform.NEXT_64,
                        new byte[0]));
        return true;
    }

    /** The first segment speaks for the stream. */
    private boolean isTooSlow(Settings settings, Segment segment) {
        if (!settings.affords(Effort.ALL_STREAMS) && Yield.isPoor(segment, content != null && content.readsPixels())) {
            return true;
        }
        // Its job would find out too, but by then the later segments would have been inflated and tried in vain.
        return segment.ending() == Segment.Ending.MORE && DeflateJob.givesUp(segment, settings);
    }

    private boolean isAffordable(Layer layer, Segment segment, int length) {
        boolean empty = segment.plainLength() < segment.compressedLength() / 8 - CONVINCING_LENGTH;
        if (!empty && layer.mayUnfold(segment.plainLength())) {
            return true;
        }
        layer.waste(segment.plainLength());
        layer.leaveAlone(length, describe(layer), empty ? "mostly empty blocks" : Layer.TOO_MUCH);
        return false;
    }

    private boolean reject(Layer layer, Segment segment, String reason) {
        layer.waste(segment.compressedLength() + segment.plainLength() + 16L);
        if (wrapper.isCertain()) {
            layer.leaveAlone(0, describe(layer), reason);
        }
        return false;
    }

    /** Says what stays folded at the layer's position, with its name if the header there has one. */
    private Description describe(Layer layer) {
        return Description.named(wrapper.format(), started ? "" : wrapper.name(layer.peek(0, wrapper.headerLength())));
    }

    private Progress finish() {
        releaseSegmenter();
        return Progress.DONE;
    }

    private void releaseSegmenter() {
        if (segmenter != null) {
            SEGMENTERS.give(segmenter);
            segmenter = null;
        }
    }

    private static Slice following(Layer layer, int length) {
        return layer.peek(length, Math.min(layer.available() - length, Wrapper.MAX_TRAILER));
    }

    private static Slice plain(Segment segment) {
        return new Slice(segment.text(), segment.historyLength(), segment.plainLength());
    }
}
