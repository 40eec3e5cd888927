package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.HuffmanTable;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.ScanWalker;

/**
 * Decodes a scan into coefficients for as long as restoring would spell them the same way. At the first thing that it
 * would not, the reader stops, and the bytes after the last good unit stay as they are. Whatever was decoded past that
 * unit does no harm: it is stored, and never spelled.
 */
final class ScanReader extends ScanWalker {
    private final byte[] bytes;
    private final int end;
    private final int allUnits;
    private final BitReader in;
    private final HuffmanLookup[] lookups;
    private final HuffmanLookup[] acLookups;
    private final DepartureLog departures = new DepartureLog();
    private boolean failed;
    private int goodUnits;
    /** Blocks that the last end-of-band symbol has yet to cover. */
    private int runLeft;

    private int padding = 0x7F;

    ScanReader(Frame frame, JpegScan scan, byte[] bytes, int end) {
        super(frame, scan, scan.units(frame));
        this.bytes = bytes;
        this.end = end;
        allUnits = scan.units(frame);
        in = new BitReader(bytes, scan.start(), end);
        lookups = new HuffmanLookup[scan.components().length];
        acLookups = new HuffmanLookup[lookups.length];
        for (int member = 0; member < lookups.length; member++) {
            lookups[member] = new HuffmanLookup(scan.tables()[member]);
            acLookups[member] = scan.kind() == JpegScan.Kind.SEQUENTIAL
                    ? new HuffmanLookup(scan.acTables()[member])
                    : lookups[member];
        }
    }

    /** Returns how many of the scan's bytes restoring can spell. */
    int goodBytes() {
        return in.markedEnd() - scan.start();
    }

    void describe(ByteSink recipe) {
        int tail = in.markedEnd();
        recipe.putVarint(allUnits - goodUnits).putVarint(goodBytes());
        recipe.putCounted(departures.finish()).putCounted(new Slice(bytes, tail, end - tail));
    }

    @Override
    protected void endUnit() {
        // Departures that outweigh the scan are not worth their memory.
        if (failed || in.buffered() < 0 || departures.size() > end - scan.start() + 64) {
            stop();
        } else if (runLeft == 0) {
            goodUnits = units();
            in.mark();
        }
    }

    @Override
    protected void restart(int marker) {
        in.peek();
        int length = in.buffered();
        if (length > 7 || runLeft > 0) {
            failed = true;
            return;
        }
        int bits = in.read(length);
        int fillBytes = in.skipMarker(marker);
        if (fillBytes < 0) {
            failed = true;
            return;
        }
        int pattern = padding & 0x7F;
        if (bits != (pattern & ((1 << length) - 1))) {
            pattern = bits == (1 << length) - 1 ? 0x7F : bits;
        }
        departures.add(padding ^ ((fillBytes << 7) | pattern));
        padding = (fillBytes << 7) | pattern;
        run = 0;
    }

    @Override
    protected void block(int member, Plane plane, int block) {
        switch (scan.kind()) {
            case SEQUENTIAL -> {
                readDc(member, plane, block);
                readValues(acLookups[member], plane, block, 1);
            }
            case DC_FIRST -> readDc(member, plane, block);
            case DC_REFINEMENT -> plane.coefficients()[64 * block] |= (short) (in.read(1) << scan.shift());
            case AC_FIRST -> {
                if (runLeft > 0) {
                    continueRun();
                } else {
                    readValues(lookups[0], plane, block, scan.first());
                }
            }
            case AC_REFINEMENT -> readRefinement(plane, block);
        }
    }

    private void readDc(int member, Plane plane, int block) {
        int bits = in.peek();
        int entry = lookups[member].find(bits);
        int size = (entry >> 8) & 15;
        int value = previousDc[member] + (size == 0 ? 0 : extend(bits << (entry & 0xFF), size));
        in.skip((entry & 0xFF) + size);
        if (entry == 0 || entry >> 12 != 0 || Math.abs(value) > Plane.MAX_MAGNITUDE >> scan.shift()) {
            failed = true;
            return;
        }
        previousDc[member] = value;
        plane.coefficients()[64 * block] = (short) (value << scan.shift());
    }

    private void readValues(HuffmanLookup lookup, Plane plane, int block, int first) {
        short[] coefficients = plane.coefficients();
        int last = scan.last();
        int shift = scan.shift();
        long found = 0;
        int next = first;
        int k = first;
        int endSymbol = -1;
        while (k <= last) {
            int bits = in.peek();
            int entry = lookup.find(bits);
            int size = (entry >> 8) & 15;
            in.skip((entry & 0xFF) + size);
            if (size == 0) {
                if (entry >> 8 != HuffmanTable.SIXTEEN_ZEROS) {
                    failed |= entry == 0;
                    endSymbol = entry >> 8;
                    break;
                }
                k += 16;
                continue;
            }
            k += entry >> 12;
            if (k > last || 1 << (size + shift) > Plane.MAX_MAGNITUDE + 1) {
                failed = true;
                break;
            }
            coefficients[64 * block + k] = (short) (extend(bits << (entry & 0xFF), size) << shift);
            found |= 1L << k;
            next = ++k;
        }
        plane.nonZero()[block] |= found;
        if (scan.kind() != JpegScan.Kind.SEQUENTIAL) {
            endBand(next, k, endSymbol);
        } else if (next < 64) {
            failed |= k > 64 || endSymbol > HuffmanTable.END_OF_BLOCK;
            departures.add((k - next) / 16);
        }
    }

    private void readRefinement(Plane plane, int block) {
        short[] coefficients = plane.coefficients();
        long known = plane.nonZero()[block] & band;
        int k = scan.first();
        if (runLeft > 0) {
            continueRun();
        } else {
            int next = k;
            int endSymbol = -1;
            while (k <= scan.last()) {
                int entry = lookups[0].find(in.peek());
                in.skip(entry & 0xFF);
                int size = (entry >> 8) & 15;
                if (size == 0 && entry >> 8 != HuffmanTable.SIXTEEN_ZEROS) {
                    failed |= entry == 0;
                    endSymbol = entry >> 8;
                    break;
                }
                long zeros = band & ~known & (-1L << k);
                for (int i = entry >> 12; i > 0; i--) {
                    zeros &= zeros - 1;
                }
                if (zeros == 0 || size > 1) {
                    failed = true;
                    return;
                }
                int target = Long.numberOfTrailingZeros(zeros);
                if (size == 1) {
                    coefficients[64 * block + target] = (short) ((2 * in.read(1) - 1) << scan.shift());
                    plane.nonZero()[block] |= 1L << target;
                    next = target + 1;
                }
                correct(coefficients, block, known & (-1L << k) & ((1L << target) - 1));
                k = target + 1;
            }
            endBand(next, k, endSymbol);
        }
        if (k <= scan.last()) {
            heldBits += Long.bitCount(known & (-1L << k));
            correct(coefficients, block, known & (-1L << k));
        }
    }

    private void correct(short[] coefficients, int block, long chosen) {
        for (long rest = chosen; rest != 0; rest &= rest - 1) {
            int index = 64 * block + Long.numberOfTrailingZeros(rest);
            int value = coefficients[index];
            coefficients[index] = (short) (value + ((((value >> 31) | 1) * in.read(1)) << scan.shift()));
        }
    }

    /** Ends a progressive block whose values reach {@code next} and whose runs of zeros reach {@code k}. */
    private void endBand(int next, int k, int endSymbol) {
        failed |= k != next;
        if (next == scan.first() && run > 0) {
            departures.add(runUsuallyEnds() ? 0 : 1);
        }
        run = 0;
        heldBits = 0;
        if (endSymbol >= 0) {
            int size = endSymbol >> 4;
            run = 1;
            runLeft = (1 << size) + in.read(size) - 1;
        }
    }

    private void continueRun() {
        departures.add(runUsuallyEnds() ? 1 : 0);
        run++;
        runLeft--;
    }

    /** Returns the value that the top {@code size} bits stand for. */
    private static int extend(int bits, int size) {
        // A leading 0 marks a negative value, which is spelt as itself plus all ones.
        int ifNegative = ~bits >> 31;
        return (bits >>> (32 - size)) - (ifNegative & ((1 << size) - 1));
    }
}
