package io.refold.container.format.text.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.format.deflate.scan.RawDeflate;
import io.refold.container.format.text.Radix;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;

/**
 * Finds Base64 and hex whatever they hold. Sparse probes look for text with hardly any breaks; only around one that
 * hits is the start sought byte by byte. Names, numbers and genes have few breaks too, and decoding would ruin them, so
 * the first digits must also look the part.
 */
public final class DigitsDetector implements Detector.Searching {
    /** So many digits pay for a step if they hold text or a known format. */
    private static final int FEWEST = 256;

    /** Other bytes may be noise, which gains only where it does not share a block's codes with text. */
    private static final int FEWEST_OPAQUE = 1024;

    private static final int MIN_LINE = 40;

    private static final int STRIDE = 128;
    private static final int PROBE = 24;
    private static final int MAX_BREAKS = 3;

    /** A probe can miss, as on a line end, so the start is sought this far before one that hits. */
    private static final int REACH = LOOKAHEAD - STRIDE;

    /** What each byte can be part of: 1 for digits and their escapes, 3 for numerals. */
    private static final byte[] KINDS = new byte[256];

    static {
        for (int octet = 0; octet < 128; octet++) {
            boolean part = Digits.isAlphanumeric((byte) octet) || "+/-_\\%&#;".indexOf(octet) >= 0;
            KINDS[octet] = (byte) (Ascii.isDigit(octet) ? 3 : part ? 1 : 0);
        }
    }

    @Override
    public Feature feature() {
        return Feature.BASE64;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(Feature.BASE64) || settings.uses(Feature.HEX);
    }

    @Override
    public int[] signatures() {
        return new int[0];
    }

    @Override
    public int search(byte[] bytes, int from, int to, int limit) {
        int at = from;
        int last = Math.min(to + REACH, limit - STRIDE);
        // Uneven strides keep the probes from falling in step with the line ends.
        for (int probe = from, turn = 0; probe <= last && at < to; probe += (STRIDE / 2) + ((37 * turn++) % STRIDE)) {
            if (probe >= at && isUnbroken(bytes, probe)) {
                for (at = Math.max(at, probe - REACH); at <= probe && at < to; ) {
                    int next = skip(bytes, at, limit);
                    if (next == at) {
                        return at;
                    }
                    at = next;
                }
            }
        }
        return to;
    }

    @Override
    public Reader detect(Layer layer) {
        FirstDigits sample = FirstDigits.at(layer.bytes(), layer.position(), layer.limit());
        if (layer.settings().uses(sample.radix() == Radix.HEX ? Feature.HEX : Feature.BASE64)) {
            if (!sample.hasMagic() && sample.isMap() && (sample.holdsText() || sample.isVaried())) {
                return TextReader.hexOnTrial(FEWEST_OPAQUE);
            } else if (sample.hasMagic() || sample.holdsText()) {
                return TextReader.nested(sample.radix(), null, FEWEST);
            } else if (sample.isVaried()) {
                return TextReader.nested(sample.radix(), RawDeflate.reader(layer.settings()), FEWEST_OPAQUE);
            }
        }
        // Passing over the sample keeps the search from stopping at each of its lines.
        int length = sample.paragraph().length(sample.count());
        return unused -> {
            layer.literal(length);
            return Reader.Progress.DONE;
        };
    }

    /** Tells whether a probe begins with digits, a numeral among them, and the stride after it has few breaks. */
    private static boolean isUnbroken(byte[] bytes, int probe) {
        int all = 1;
        int any = 0;
        for (int at = probe; at < probe + PROBE && all != 0; at += 8) {
            for (int i = 0; i < 8; i++) {
                all &= KINDS[bytes[at + i] & 0xFF];
                any |= KINDS[bytes[at + i] & 0xFF];
            }
        }
        if (all == 0 || any != 3) {
            return false;
        }
        int breaks = 0;
        for (int at = probe + PROBE; at < probe + STRIDE; at++) {
            breaks += KINDS[bytes[at - 1] & 0xFF] & ~KINDS[bytes[at] & 0xFF] & 1;
        }
        return breaks <= MAX_BREAKS;
    }

    /**
     * Most words are too short for a line and do not end one, or are a long name before a short value. Returns where
     * such a word ends, and else its start.
     */
    private static int endOfLoneWord(byte[] bytes, int at, int limit) {
        int stop = Math.min(at + (FEWEST / 2), limit);
        int end = endOfWord(bytes, at, stop);
        if (end == stop || bytes[end] == '\r' || bytes[end] == '\n' || bytes[end] == '=') {
            return at;
        } else if (end - at < MIN_LINE) {
            return end;
        }
        int next = Ascii.skipSpaces(bytes, end, Math.min(end + Paragraph.MAX_SEPARATOR, limit));
        return next > end && endOfWord(bytes, next, Math.min(next + PROBE, limit)) < next + PROBE ? end : at;
    }

    private static int endOfWord(byte[] bytes, int at, int stop) {
        int end = at;
        while (end < stop && KINDS[bytes[end] & 0xFF] != 0) {
            end++;
        }
        return end;
    }

    /** Returns the next place at which enough digits might begin: this one, if they do. */
    private static int skip(byte[] bytes, int at, int limit) {
        if (at + 1 >= limit || KINDS[bytes[at] & 0xFF] == 0) {
            return at + 1;
        } else if (bytes[at] == '0' && bytes[at + 1] == 'x' && FirstDigits.isHex(bytes, at + 2, limit)) {
            return at + 2;
        }
        int word = endOfLoneWord(bytes, at, limit);
        if (word > at) {
            return word;
        }
        int end = new Digits(Radix.BASE64).take(bytes, at, FEWEST, limit, limit);
        if (end > at) {
            boolean whole = end - at >= MIN_LINE;
            if (!whole && (end == limit || (bytes[end] != '\r' && bytes[end] != '\n'))) {
                return end;
            }
            // A short first line may as well be a word before the digits, unless it begins a known format.
            FirstDigits sample = FirstDigits.at(bytes, at, limit);
            return sample.count() >= FEWEST && (whole || sample.hasMagic()) ? at : end;
        } else if (bytes[at] == '\\' && Digits.isAlphanumeric(bytes[at + 1])) {
            // The letters of an escape begin no digits.
            return at + (bytes[at + 1] == 'u' ? 6 : 2);
        }
        return at + (bytes[at] == '%' ? 3 : 1);
    }
}
