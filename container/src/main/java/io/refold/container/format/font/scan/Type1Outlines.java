package io.refold.container.format.font.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.stream.IntStream;

/** Reads the decrypted part of a Type 1 font, and makes one step of its charstrings, from the first to the last. */
public final class Type1Outlines implements Reader {
    private static final int RD = 0x20524420;
    private static final int DASH_BAR = 0x202D7C20;
    private static final int HALF_PREFIX = FontTransform.TYPE_1_PREFIX / 2;

    @Override
    public Progress read(Layer layer) {
        if (!new FontDetector().isWanted(layer.settings())) {
            return Progress.DONE;
        } else if (layer.shouldWaitFor(FontTransform.MAX_LENGTH)) {
            return Progress.STARVED;
        }
        byte[] bytes = layer.bytes();
        int limit = layer.position() + Math.min(layer.available(), FontTransform.MAX_LENGTH);
        IntStream.Builder starts = IntStream.builder();
        int first = -1;
        int end = layer.position();
        for (int at = end;
                at + HALF_PREFIX <= limit && (first < 0 || (bytes[at] & 0xFF) > FontTransform.MAX_DIGITS);
                at++) {
            int word = Bytes.intBe(bytes, at);
            int digits = (word == RD || word == DASH_BAR) ? Ascii.skipDigitsBack(bytes, end, at) : at;
            int length = at - digits > FontTransform.MAX_DIGITS ? -1 : Ascii.number(bytes, digits, at);
            if (length >= HALF_PREFIX && length <= limit - at - HALF_PREFIX) {
                first = first < 0 ? digits : first;
                starts.add(digits - first);
                end = at + HALF_PREFIX + length;
                at = end - 1;
            }
        }
        if (first >= 0 && end - first >= FontJob.MIN_LENGTH) {
            FontTransform.Survey survey =
                    new FontTransform.Survey(starts.build().toArray(), new byte[0]);
            layer.literal(first - layer.position());
            Slice outlines = layer.peek(0, end - first);
            layer.emit(outlines.length(), new FontJob(FontTransform.TYPE_1, outlines, () -> survey));
        }
        return Progress.DONE;
    }
}
