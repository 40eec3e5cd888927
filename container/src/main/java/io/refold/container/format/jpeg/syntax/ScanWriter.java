package io.refold.container.format.jpeg.syntax;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.Arrays;

/** Spells the first units of a scan from the image's final coefficients. */
public final class ScanWriter extends ScanWalker {
    private final BitWriter out;
    private final Departures departures;
    private final int[][] codes;
    private final int[][] acCodes;
    /** The correction bits of the current run's blocks, each entry led by a one. */
    private long[] held = new long[16];

    private int heldCount;
    private int padding = 0x7F;

    /** Prepares to write {@code units} units, which must fill {@code output} from {@code start} to {@code end}. */
    public ScanWriter(Frame frame, JpegScan scan, int units, Slice departures, byte[] output, int start, int end) {
        super(frame, scan, units);
        this.out = new BitWriter(output, start, end);
        this.departures = new Departures(departures);
        codes = new int[scan.components().length][];
        acCodes = new int[codes.length][];
        for (int member = 0; member < codes.length; member++) {
            codes[member] = scan.tables()[member].codes();
            acCodes[member] = scan.acTables()[member].codes();
        }
    }

    public void finish() {
        if (!finished()) {
            throw Refusal.damaged("a JPEG scan has more units than the image");
        }
        endRun();
        out.finish();
    }

    @Override
    protected void restart(int marker) {
        endRun();
        padding ^= departures.next();
        out.marker(padding, padding >> 7, marker);
    }

    @Override
    protected void block(int member, Plane plane, int block) {
        short[] coefficients = plane.coefficients();
        int base = 64 * block;
        long nonZero = plane.nonZero()[block] & band;
        switch (scan.kind()) {
            case SEQUENTIAL -> {
                writeDc(member, coefficients[base]);
                writeSequential(acCodes[member], coefficients, base, nonZero);
            }
            case DC_FIRST -> writeDc(member, coefficients[base] >> scan.shift());
            case DC_REFINEMENT -> out.write((coefficients[base] >> scan.shift()) & 1, 1);
            case AC_FIRST, AC_REFINEMENT -> writeBand(coefficients, base, nonZero);
        }
    }

    private void writeDc(int member, int value) {
        writeValue(codes[member], 0, value - previousDc[member]);
        previousDc[member] = value;
    }

    private void writeSequential(int[] table, short[] coefficients, int base, long nonZero) {
        int next = 1;
        for (long rest = nonZero; rest != 0; rest &= rest - 1) {
            int k = Long.numberOfTrailingZeros(rest);
            writeValue(table, k - next, coefficients[base + k]);
            next = k + 1;
        }
        if (next < 64) {
            for (int needless = departures.next() & 3; needless > 0; needless--, next += 16) {
                writeSymbol(table, HuffmanTable.SIXTEEN_ZEROS, 0, 0);
            }
        }
        if (next < 64) {
            writeSymbol(table, HuffmanTable.END_OF_BLOCK, 0, 0);
        }
    }

    private void writeBand(short[] coefficients, int base, long nonZero) {
        long sent = 0;
        long known = 0;
        for (long rest = nonZero; rest != 0; rest &= rest - 1) {
            int k = Long.numberOfTrailingZeros(rest);
            int magnitude = Math.abs(coefficients[base + k]) >> scan.shift();
            sent |= (long) (-magnitude >>> 31) << k;
            known |= (long) ((1 - magnitude) >>> 31) << k;
        }
        boolean refining = scan.kind() == JpegScan.Kind.AC_REFINEMENT;
        known = refining ? known : 0;
        long fresh = sent & ~known;
        if (run > 0 && (fresh != 0 || runUsuallyEnds() == (departures.next() == 0))) {
            endRun();
        }
        int next = refining ? writeRefinement(coefficients, base, fresh, known) : writeFirst(coefficients, base, fresh);
        if (next <= scan.last()) {
            run++;
            hold(corrections(coefficients, base, known & (-1L << next)));
        }
    }

    private int writeFirst(short[] coefficients, int base, long fresh) {
        int next = scan.first();
        for (long rest = fresh; rest != 0; rest &= rest - 1) {
            int k = Long.numberOfTrailingZeros(rest);
            int value = coefficients[base + k];
            // Shifts the magnitude, not the two's complement.
            int towardsZero = (value >> 31) & ((1 << scan.shift()) - 1);
            writeValue(codes[0], k - next, (value + towardsZero) >> scan.shift());
            next = k + 1;
        }
        return next;
    }

    private int writeRefinement(short[] coefficients, int base, long fresh, long known) {
        int next = scan.first();
        for (long rest = fresh; rest != 0; ) {
            int k = Long.numberOfTrailingZeros(rest);
            long zeros = ~known & (-1L << next) & ((1L << k) - 1);
            int count = Long.bitCount(zeros);
            if (count < 16) {
                writeSymbol(codes[0], (count << 4) | 1, ~coefficients[base + k] >>> 31, 1);
                rest &= rest - 1;
            } else {
                for (int i = 0; i < 15; i++) {
                    zeros &= zeros - 1;
                }
                k = Long.numberOfTrailingZeros(zeros);
                writeSymbol(codes[0], HuffmanTable.SIXTEEN_ZEROS, 0, 0);
            }
            writeCorrections(corrections(coefficients, base, known & (-1L << next) & ((1L << k) - 1)));
            next = k + 1;
        }
        return next;
    }

    /** Returns this scan's bit of each chosen coefficient, led by a one. */
    private long corrections(short[] coefficients, int base, long chosen) {
        long bits = 1;
        for (long rest = chosen; rest != 0; rest &= rest - 1) {
            bits = (bits << 1)
                    | ((Math.abs(coefficients[base + Long.numberOfTrailingZeros(rest)]) >> scan.shift()) & 1);
        }
        return bits;
    }

    private void writeCorrections(long corrections) {
        int length = 63 - Long.numberOfLeadingZeros(corrections);
        long bits = corrections ^ (1L << length);
        if (length > 32) {
            out.write(bits >>> 32, length - 32);
        }
        out.write(bits & 0xFFFF_FFFFL, Math.min(length, 32));
    }

    private void hold(long corrections) {
        if (run > MAX_RUN) {
            throw Refusal.damaged("a JPEG end-of-band run is too long");
        }
        if (corrections != 1) {
            if (heldCount == held.length) {
                held = Arrays.copyOf(held, 2 * heldCount);
            }
            held[heldCount++] = corrections;
            heldBits += 63 - Long.numberOfLeadingZeros(corrections);
        }
    }

    private void endRun() {
        if (run == 0) {
            return;
        }
        int size = 31 - Integer.numberOfLeadingZeros(run);
        writeSymbol(codes[0], size << 4, run ^ (1 << size), size);
        for (int i = 0; i < heldCount; i++) {
            writeCorrections(held[i]);
        }
        run = 0;
        heldCount = 0;
        heldBits = 0;
    }

    private void writeValue(int[] table, int zeros, int value) {
        for (int left = zeros; left > 15; left -= 16) {
            writeSymbol(table, HuffmanTable.SIXTEEN_ZEROS, 0, 0);
        }
        int size = 32 - Integer.numberOfLeadingZeros(Math.abs(value));
        int onesComplement = value + (value >> 31);
        writeSymbol(table, ((zeros << 4) | size) & 0xFF, onesComplement & ((1 << size) - 1), size);
    }

    private void writeSymbol(int[] table, int symbol, int extra, int extraLength) {
        int code = table[symbol];
        if (code == 0) {
            throw Refusal.damaged("a JPEG coefficient has no Huffman code");
        }
        out.write(((long) (code >>> 8) << extraLength) | extra, (code & 0xFF) + extraLength);
    }
}
