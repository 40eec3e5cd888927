package io.refold.container.format.text.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.scan.Split;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.TextTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Decodes text of any length, a segment a step. Where the lines change their shape, a new step begins. */
public final class TextReader implements Reader {
    /** Fewer digits do not pay for a step, and after the first step they are more likely words. */
    private static final int MIN_DIGITS = 40;

    private static final int TRIAL_LENGTH = 32 << 10;

    private final Radix radix;
    private final @Nullable Reader content;
    private final boolean nests;
    private final int fewest;
    private boolean onTrial;
    private boolean started;

    /** Whether the previous step ended only because it was full. */
    private boolean cut;

    private TextReader(Radix radix, @Nullable Reader content, boolean nests, int fewest) {
        this.fewest = fewest;
        this.radix = radix;
        this.content = content;
        this.nests = nests;
    }

    /** Reads text that is a level of nesting, or passes over it if it has fewer digits than given. */
    static TextReader nested(Radix radix, @Nullable Reader content, int fewest) {
        return new TextReader(radix, content, true, fewest);
    }

    /** The same for hex, but it also passes over digits that compress better than their bytes do. */
    static TextReader hexOnTrial(int fewest) {
        TextReader reader = nested(Radix.HEX, null, fewest);
        reader.onTrial = true;
        return reader;
    }

    /** Reads text that is a stage of another format. Its bytes go to {@code content} first, then are scanned. */
    public static TextReader stage(Radix radix, @Nullable Reader content) {
        return new TextReader(radix, content, false, 0);
    }

    @Override
    public Progress read(Layer layer) {
        int most = layer.settings().segmentSize();
        if (layer.shouldWaitFor(most + 2L * Paragraph.MAX_SEPARATOR)) {
            return Progress.STARVED;
        }
        Paragraph paragraph = Paragraph.read(radix, layer.bytes(), layer.position(), most, layer.limit());
        if (!started && paragraph.digits().length() < fewest) {
            layer.literal(paragraph.length(paragraph.digits().length()));
            return Progress.DONE;
        }
        Decoded decoded = Decoded.of(radix, paragraph.digits(), paragraph.last());
        layer.waste(paragraph.digits().length() - decoded.digits());
        if (decoded.digits() < (cut ? 1 : MIN_DIGITS)) {
            layer.waste(decoded.digits());
            return Progress.DONE;
        }
        int length = paragraph.length(decoded.digits());
        if (onTrial && !started && isBetterAsDigits(paragraph, decoded.bytes())) {
            layer.literal(length);
            return Progress.DONE;
        } else if (!layer.mayUnfold(decoded.bytes().length())) {
            layer.leaveAlone(length, radix.format(), Layer.TOO_MUCH);
            return Progress.DONE;
        }
        if (!started && nests) {
            layer.openChild(content);
        } else if (!started) {
            layer.openStage(content);
        }
        boolean plain = paragraph.spelling().isPlain();
        TextTransform transform = plain ? TextTransform.of(radix) : TextTransform.RESPELT;
        ByteSink recipe = new ByteSink()
                .put((decoded.variant() ? TextTransform.VARIANT : 0) | (started ? TextTransform.CONTINUES : 0));
        if (!plain) {
            paragraph.spelling().write(recipe);
        }
        paragraph.lines().write(recipe);
        layer.emit(length, decoded.bytes(), bench -> Outcome.unfolded(transform, recipe.toArray(), new byte[0]));
        started = true;
        cut = length > most / 2;
        return decoded.whole() && !paragraph.last() ? Progress.AGAIN : Progress.DONE;
    }

    /** Repeats at odd distances are lost in the bytes. */
    private static boolean isBetterAsDigits(Paragraph hex, Slice bytes) {
        int length = Math.min(bytes.length(), TRIAL_LENGTH);
        return Split.costOf(hex.digits().slice(0, 2 * length)) < Split.costOf(bytes.slice(0, length));
    }
}
