package io.refold.container.format.pdf.page.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.page.WriterStyle;
import io.refold.container.format.text.Radix;

/** Guesses a page's style from its first part. What departs from the guess stays text. */
final class StyleSurvey {
    private static final int SAMPLE = 8 << 10;

    private final int[] byDecimals = new int[WriterStyle.DECIMALS + 1];
    private int endingInZero;
    private int barePoints;
    private int lowerCase;
    private int narrowStrings;

    private StyleSurvey() {}

    static WriterStyle of(Slice page) {
        StyleSurvey survey = new StyleSurvey();
        byte[] bytes = page.array();
        int end = page.offset() + Math.min(page.length(), SAMPLE);
        for (int at = page.offset() + 2; at < end; at++) {
            if (bytes[at] == '.') {
                survey.number(bytes, at, end);
            } else if (bytes[at] == '<') {
                survey.string(bytes, at, end);
            }
        }
        return survey.style();
    }

    private void number(byte[] bytes, int point, int end) {
        int decimals = Ascii.skipDigits(bytes, point + 1, end) - point - 1;
        if (decimals > 0 && decimals <= WriterStyle.DECIMALS) {
            byDecimals[decimals]++;
            endingInZero += bytes[point + decimals] == '0' ? 1 : 0;
            barePoints += !Ascii.isDigit(bytes[point - 1])
                    ? 1
                    : bytes[point - 1] == '0' && !Ascii.isDigit(bytes[point - 2]) ? -1 : 0;
        }
    }

    private void string(byte[] bytes, int open, int end) {
        int close = Radix.HEX.skipDigits(bytes, open + 1, end);
        if (close < end && bytes[close] == '>') {
            narrowStrings += (close - open - 1) % 4 == 0 ? 0 : 1;
            for (int at = open + 1; at < close; at++) {
                lowerCase += bytes[at] >= 'a' ? 1 : bytes[at] >= 'A' ? -1 : 0;
            }
        }
    }

    private WriterStyle style() {
        int commonest = 0;
        int total = 0;
        for (int decimals = 1; decimals <= WriterStyle.DECIMALS; decimals++) {
            commonest = byDecimals[decimals] > byDecimals[commonest] ? decimals : commonest;
            total += byDecimals[decimals];
        }
        boolean padded = 20 * endingInZero > total && 4 * byDecimals[commonest] > 3 * total;
        return new WriterStyle(padded ? commonest : 0, barePoints > 0, lowerCase > 0, narrowStrings < 2);
    }
}
