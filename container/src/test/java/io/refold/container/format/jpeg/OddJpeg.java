package io.refold.container.format.jpeg;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Writes one picture in the valid but unusual ways that the JDK's encoder does not offer. */
final class OddJpeg {
    private static final int[] ZIGZAG = IntStream.range(0, 64)
            .boxed()
            .sorted(Comparator.comparingInt(i -> (i / 8 + i % 8) * 8 + ((i / 8 + i % 8) % 2 == 1 ? i / 8 : i % 8)))
            .mapToInt(i -> i)
            .toArray();

    int width = 96;
    int height = 64;
    /** Blocks across and down in a unit, a hex digit each, by component. */
    int[] sampling = {0x22, 0x11, 0x11};
    /** The components of each sequential scan, or null for all in one. */
    int[][] scans;
    /** If positive, the file is progressive, with end-of-band runs of at most this many blocks. */
    int longestRun;

    int restartInterval;
    int padding = 0xFF;
    int fillBytes;
    boolean wideQuantisers;
    boolean needlessZeroRuns;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private int tableTwist;
    private int pendingByte = 1;
    private int run;

    byte[] write() {
        put(0xFF, 0xD8);
        segment(0xDB, wideQuantisers ? 129 : 65);
        put(wideQuantisers ? 0x10 : 0);
        for (int k = 0; k < 64; k++) {
            put(wideQuantisers ? new int[] {0, step(k)} : new int[] {step(k)});
        }
        segment(longestRun > 0 ? 0xC2 : 0xC1, 6 + 3 * sampling.length);
        put(8, height >> 8, height, width >> 8, width, sampling.length);
        for (int component = 0; component < sampling.length; component++) {
            put(component + 1, sampling[component], 0);
        }
        segment(0xDD, 2);
        put(restartInterval >> 8, restartInterval);
        int[] all = IntStream.range(0, sampling.length).toArray();
        for (int[] members : scans == null ? new int[][] {all} : scans) {
            scan(members, 0, longestRun > 0 ? 0 : 63);
        }
        for (int component = 0; longestRun > 0 && component < sampling.length; component++) {
            scan(new int[] {component}, 1, 20);
            scan(new int[] {component}, 21, 63);
        }
        put(0xFF, 0xD9);
        return out.toByteArray();
    }

    /** Each scan redefines both tables: all symbols have nine bits, in an order of its own. */
    private void scan(int[] members, int first, int last) {
        tableTwist += 37;
        for (int name : new int[] {0x00, 0x10}) {
            segment(0xC4, 17 + 256);
            put(name, 0, 0, 0, 0, 0, 0, 0, 0, 255, 1, 0, 0, 0, 0, 0, 0);
            IntStream.range(0, 256).forEach(rank -> put(rank + tableTwist));
        }
        segment(0xDA, 4 + 2 * members.length);
        put(members.length);
        Arrays.stream(members).forEach(component -> put(component + 1, 0));
        put(first, last, 0);

        boolean alone = members.length == 1;
        int across = units(width * (alone ? sampling[members[0]] >> 4 : 1), 4);
        int down = units(height * (alone ? sampling[members[0]] & 15 : 1), 0);
        int[] previousDc = new int[4];
        for (int unit = 0; unit < across * down; unit++) {
            if (restartInterval > 0 && unit > 0 && unit % restartInterval == 0) {
                pad();
                IntStream.rangeClosed(0, fillBytes).forEach(i -> put(0xFF));
                put(0xD0 + (unit / restartInterval - 1) % 8);
                previousDc = new int[4];
            }
            for (int component : members) {
                int h = alone ? 1 : sampling[component] >> 4;
                int v = alone ? 1 : sampling[component] & 15;
                for (int i = 0; i < h * v; i++) {
                    int[] block = block(component, unit % across * h + i % h, unit / across * v + i / h);
                    if (first == 0) {
                        value(0, block[0] - previousDc[component]);
                        previousDc[component] = block[0];
                    }
                    band(block, Math.max(first, 1), last);
                }
            }
        }
        pad();
    }

    private int units(int pixels, int shift) {
        int side = 8 * Arrays.stream(sampling).map(s -> s >> shift & 15).max().orElseThrow();
        return (pixels + side - 1) / side;
    }

    private void band(int[] block, int first, int last) {
        int zeros = 0;
        for (int k = first; k <= last; k++, zeros++) {
            if (block[k] != 0) {
                endRun();
                for (; zeros > 15; zeros -= 16) {
                    symbol(0xF0);
                }
                value(zeros, block[k]);
                zeros = -1;
            }
        }
        for (; needlessZeroRuns && zeros > 15; zeros -= 16) {
            symbol(0xF0);
        }
        if (zeros > 0 && ++run >= longestRun) {
            endRun();
        }
    }

    private void endRun() {
        if (run > 0) {
            int size = 31 - Integer.numberOfLeadingZeros(run);
            symbol(size << 4);
            bits(run, size);
            run = 0;
        }
    }

    private void value(int zeros, int value) {
        int size = 32 - Integer.numberOfLeadingZeros(Math.abs(value));
        symbol(zeros << 4 | size);
        bits(value < 0 ? value - 1 : value, size);
    }

    private void symbol(int symbol) {
        int rank = symbol - tableTwist & 255;
        bits(rank < 255 ? rank : 510, rank < 255 ? 9 : 10);
    }

    private void pad() {
        endRun();
        bits(padding, Integer.numberOfLeadingZeros(pendingByte) + 1 & 7);
    }

    private void bits(int bits, int count) {
        for (int i = count - 1; i >= 0; i--) {
            pendingByte = pendingByte << 1 | bits >> i & 1;
            if (pendingByte > 255) {
                put(pendingByte == 511 ? new int[] {0xFF, 0} : new int[] {pendingByte});
                pendingByte = 1;
            }
        }
    }

    private static int[] block(int component, int column, int line) {
        double[][] rows = new double[8][];
        for (int y = 0; y < 8; y++) {
            int row = 8 * line + y;
            rows[y] = IntStream.range(0, 8)
                    .mapToDouble(x -> Photos.sample(1, component, 8 * column + x, row) - 128)
                    .toArray();
        }
        double[][] across = transposedCosines(transposedCosines(rows));
        return IntStream.range(0, 64)
                .map(k -> (int) Math.round(across[ZIGZAG[k] / 8][ZIGZAG[k] % 8] / step(k)))
                .toArray();
    }

    private static double[][] transposedCosines(double[][] rows) {
        double[][] result = new double[8][8];
        for (int i = 0; i < 512; i++) {
            int frequency = i / 64;
            double wave = frequency == 0 ? Math.sqrt(0.5) : Math.cos((i % 8 + 0.5) * frequency * Math.PI / 8);
            result[frequency][i / 8 % 8] += rows[i / 8 % 8][i % 8] * wave / 2;
        }
        return result;
    }

    private static int step(int k) {
        return 5 + k;
    }

    private void segment(int marker, int length) {
        put(0xFF, marker, length + 2 >> 8, length + 2);
    }

    private void put(int... octets) {
        Arrays.stream(octets).forEach(out::write);
    }
}
