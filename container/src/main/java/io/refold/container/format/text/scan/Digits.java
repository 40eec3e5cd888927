package io.refold.container.format.text.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Radix;
import io.refold.container.format.text.Spelling;
import java.util.List;

/**
 * Gathers digits as the radix spells them. In Base64, the first way in which the text spells "+", "/" or "=" is the
 * only one accepted after it, and nothing but padding follows padding.
 */
final class Digits {
    private static final String SPECIALS = "+/=";
    private static final int PAD = 2;

    /** As URLs, JSON (once or twice over), XML and Java's properties spell them. */
    private static final List<List<String>> SPELLINGS = List.of(
            List.of("+", "-", "\\u002B", "\\u002b", "%2B", "%2b", "&#43;", "&#x2B;", "&#x2b;"),
            List.of(
                    "/", "_", "\\/", "\\\\/", "\\\\\\/", "\\u002F", "\\u002f", "%2F", "%2f", "&#47;", "&#x2F;",
                    "&#x2f;"),
            List.of("=", "\\=", "\\u003D", "\\u003d", "%3D", "%3d", "&#61;", "&#x3D;", "&#x3d;"));

    private static final String LEADS = "+-/_=\\%&";
    private static final boolean[] ALPHANUMERIC = new boolean[256];

    static {
        for (int octet = 0; octet < 128; octet++) {
            ALPHANUMERIC[octet] = Character.isLetterOrDigit(octet);
        }
    }

    private final Radix radix;
    private final ByteSink gathered = new ByteSink();
    private final String[] seen = {"", "", ""};

    Digits(Radix radix) {
        this.radix = radix;
    }

    /** Takes up to {@code most} digits that begin before {@code end}, and returns where they stop. */
    int take(byte[] bytes, int from, int most, int end, int limit) {
        if (isBoundary(bytes, from, limit)) {
            return from;
        }
        int at = from;
        for (int room = most; room > 0 && at < end; room--) {
            int stop = (int) Math.min(end, (long) at + room);
            int plain = radix != Radix.BASE64 ? radix.skipDigits(bytes, at, stop) : skipAlphanumerics(bytes, at, stop);
            gathered.put(bytes, at, plain - at);
            room -= plain - at;
            at = plain;
            int special = at < stop ? specialAt(bytes, at, limit) : -1;
            if (special < 0) {
                break;
            }
            gathered.put(SPECIALS.charAt(special));
            at += seen[special].length();
        }
        return at;
    }

    /** Tells whether {@link #take} would find a digit. */
    boolean continueAt(byte[] bytes, int at, int limit) {
        return at < limit
                && !isBoundary(bytes, at, limit)
                && (radix == Radix.BASE64
                        ? skipAlphanumerics(bytes, at, at + 1) > at || specialAt(bytes, at, limit) >= 0
                        : radix.skipDigits(bytes, at, at + 1) > at);
    }

    int count() {
        return gathered.size();
    }

    Slice slice() {
        return gathered.slice();
    }

    Spelling spelling() {
        return new Spelling(spelling(0), spelling(1), spelling(PAD));
    }

    static boolean isAlphanumeric(byte octet) {
        return ALPHANUMERIC[octet & 0xFF];
    }

    /** Tells whether a line begins as a MIME boundary or a PEM footer does, and not with digits of the URL alphabet. */
    private boolean isBoundary(byte[] bytes, int at, int limit) {
        return radix == Radix.BASE64 && seen[0].isEmpty() && stands("--", bytes, at, limit);
    }

    private Slice spelling(int special) {
        return Slice.of(
                Ascii.of(seen[special].isEmpty() ? SPELLINGS.get(special).get(0) : seen[special]));
    }

    private int skipAlphanumerics(byte[] bytes, int from, int limit) {
        int at = from;
        for (int end = seen[PAD].isEmpty() ? limit : from; at < end && isAlphanumeric(bytes[at]); ) {
            at++;
        }
        return at;
    }

    /** Returns which of the special digits stands here, or -1, and notes its spelling. */
    private int specialAt(byte[] bytes, int at, int limit) {
        if (radix != Radix.BASE64 || LEADS.indexOf(bytes[at]) < 0) {
            return -1;
        }
        int first = seen[PAD].isEmpty() ? 0 : PAD;
        for (int special = first; special <= PAD; special++) {
            if (stands(seen[special], bytes, at, limit)) {
                return special;
            }
        }
        for (int special = first; special <= PAD; special++) {
            for (int i = 0;
                    seen[special].isEmpty() && i < SPELLINGS.get(special).size();
                    i++) {
                if (stands(SPELLINGS.get(special).get(i), bytes, at, limit)) {
                    seen[special] = SPELLINGS.get(special).get(i);
                    return special;
                }
            }
        }
        return -1;
    }

    private static boolean stands(String word, byte[] bytes, int at, int limit) {
        int same = 0;
        while (same < Math.min(word.length(), limit - at) && bytes[at + same] == word.charAt(same)) {
            same++;
        }
        return same > 0 && same == word.length();
    }
}
