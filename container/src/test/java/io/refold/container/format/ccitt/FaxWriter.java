package io.refold.container.format.ccitt;

import io.refold.container.format.pixels.Pictures;
import java.util.Random;

/** Codes packed rows as T.4 and T.6 say, pixel by pixel, or departs from them in every way that still decodes. */
public final class FaxWriter {
    private static final String MARK = "000000000001";

    /** As PDF's K: below 0 for Group 4, 0 for runs alone, else how often a row is coded as runs. */
    public int k = -1;

    public boolean marks;
    public boolean tags = true;
    public boolean ends = true;
    public int alignment = 1;
    public boolean lowBitFirst;

    /** The share of choices that are not the standard's. */
    public double whims;

    private final int width;
    private final Random random = new Random(1);
    private StringBuilder bits = new StringBuilder();

    public FaxWriter(int width) {
        this.width = width;
    }

    /** Lines of rounded letters with ragged edges, between wide margins. Ink is 1. */
    public static Pictures.Picture page(long seed, int right) {
        Pictures.Picture noise = Pictures.noise(seed);
        return (x, y, c) -> {
            int letter = noise.sample(x / 20, y / 40, 1) % 12;
            double across = (x % 20 - 9) / (3.0 + letter % 3 * 2);
            double down = (y % 40 - 14) / (5.0 + letter / 3 * 2);
            double ring = Math.abs(across * across + down * down - 0.8) + noise.sample(x, y, 0) / 700_000.0;
            return x >= 40 && x < right && letter > 0 && ring < 0.5 ? 0xFFFF : 0;
        };
    }

    public byte[] write(byte[] rows) {
        bits = new StringBuilder();
        int rowLength = (width + 7) / 8;
        int[] above = new int[width];
        for (int y = 0; y < rows.length / rowLength; y++) {
            int[] row = new int[width];
            for (int x = 0; x < width; x++) {
                row[x] = (rows[y * rowLength + x / 8] >> (7 - x % 8)) & 1;
            }
            boolean asRuns = k == 0 || (k > 0 && y % k == 0);
            pad(marks ? MARK.length() : 0, alignment);
            bits.append(marks ? MARK : "").append(k <= 0 || !tags ? "" : asRuns ? "1" : "0");
            if (asRuns) {
                for (int x = 0, colour = 0; x < width; colour ^= 1) {
                    x = run(x, find(row, x, colour ^ 1), colour);
                }
            } else {
                modes(row, above);
            }
            above = row;
        }
        bits.append((k > 0 ? MARK + "1" : MARK).repeat(!ends ? 0 : k < 0 ? 2 : 6));
        pad(0, Math.max(alignment, 8));
        byte[] bytes = new byte[bits.length() / 8];
        for (int i = 0; i < bits.length(); i++) {
            bytes[i / 8] |= (byte) ((bits.charAt(i) - '0') << (lowBitFirst ? i % 8 : 7 - i % 8));
        }
        return bytes;
    }

    private void pad(int coming, int unit) {
        bits.append("0".repeat(Math.floorMod(-bits.length() - coming, unit)));
    }

    private void modes(int[] row, int[] above) {
        for (int a0 = -1, colour = 0; a0 < width; ) {
            int from = Math.max(a0, 0);
            int a1 = find(row, from, colour ^ 1);
            int b1 = find(above, a0 < 0 ? 0 : find(above, a0, colour), colour ^ 1);
            int b2 = find(above, b1, colour);
            boolean whim = random.nextDouble() < whims;
            if (whim ? b2 == a1 : b2 < a1) {
                word(CodeWords.MODES, CodeWords.PASS);
                a0 = b2;
            } else if (Math.abs(a1 - b1) <= 3 && (!whim || b2 < a1)) {
                word(CodeWords.MODES, CodeWords.STRAIGHT_DOWN + a1 - b1);
                a0 = a1;
                colour ^= 1;
            } else {
                int end = whim && random.nextBoolean() ? (from + a1) / 2 : a1;
                word(CodeWords.MODES, CodeWords.HORIZONTAL);
                a0 = run(run(from, end, colour), find(row, end, colour), colour ^ 1);
            }
        }
    }

    private int run(int from, int to, int colour) {
        int rest = to - from;
        while (rest >= 64) {
            int part = random.nextDouble() < whims ? 1 : Math.min(rest / 64, 40);
            word(colour, 63 + part);
            rest -= 64 * part;
        }
        word(colour, rest);
        return to;
    }

    private void word(int table, int symbol) {
        bits.append(Integer.toBinaryString(CodeWords.word(table, symbol)).substring(1));
    }

    private int find(int[] row, int from, int colour) {
        int x = from;
        while (x < width && row[x] != colour) {
            x++;
        }
        return x;
    }
}
