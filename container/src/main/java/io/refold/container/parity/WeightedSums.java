package io.refold.container.parity;

import io.refold.container.work.Cancellation;
import java.io.IOException;

/**
 * A matrix times a stripe of slices: each sum is all the terms, each times a factor. Nearly all of parity's time is here.
 *
 * <p>Java 17 has no byte shuffles, which native code would use. Instead four sums share a {@code long}, their
 * <i>lane</i>, so that one look-up for each byte of a word multiplies it by four factors.
 */
final class WeightedSums {
    /** The matrix. */
    interface Factors {
        char of(int sum, int term);
    }

    /** Fills the start of an array with a term's part of the stripe. */
    interface Terms {
        void read(int term, byte[] into) throws IOException;
    }

    private static final int PER_LANE = 4;

    /** Terms that one loop adds. Their tables take 16 KiB, and stay in the first cache. */
    private static final int FUSED = 4;

    /** Terms that are read at once, so that the sums travel from main memory only once for all of them. */
    private static final int BATCH = 16;

    /** So many words of a lane and of a batch stay in the second cache, and outweigh the making of the tables. */
    private static final int CHUNK = 8 << 10;

    private static final int TABLE = 256;
    private static final long LOWEST_BITS = 0x0001_0001_0001_0001L;

    private final int count;
    private final int words;
    private final long[][] lanes;

    private WeightedSums(int count, int width) {
        assert width % 2 == 0;
        this.count = count;
        words = width / 2;
        lanes = new long[(count + PER_LANE - 1) / PER_LANE][words];
    }

    /** Returns the bytes that making so many sums takes for each byte of the stripe's width. */
    static int memoryPerByte(int count) {
        return count + PER_LANE + BATCH;
    }

    static WeightedSums of(int count, int width, int termCount, Terms terms, Factors factors, Cancellation cancellation)
            throws IOException {
        WeightedSums sums = new WeightedSums(count, width);
        byte[][] batch = new byte[BATCH][width];
        for (int first = 0; first < termCount; first += BATCH) {
            int end = Math.min(first + BATCH, termCount);
            for (int term = first; term < end; term++) {
                terms.read(term, batch[term - first]);
            }
            sums.addBatch(batch, first, end, factors, cancellation);
        }
        return sums;
    }

    void read(int sum, byte[] into) {
        assert sum < count : "the rest of the last lane holds no sums";
        long[] lane = lanes[sum / PER_LANE];
        int shift = Character.SIZE * (sum % PER_LANE);
        for (int i = 0; i < words; i++) {
            into[2 * i] = (byte) (lane[i] >>> shift);
            into[(2 * i) + 1] = (byte) (lane[i] >>> (shift + 8));
        }
    }

    private void addBatch(byte[][] batch, int first, int end, Factors factors, Cancellation cancellation) {
        long[] fused = new long[FUSED];
        for (int from = 0; from < words; from += CHUNK) {
            for (int lane = 0; lane < lanes.length; lane++) {
                cancellation.check();
                for (int group = 0; first + group < end; group += FUSED) {
                    for (int i = 0; i < FUSED; i++) {
                        // Past the last term the factors are zero, so what the batch still holds there adds nothing.
                        int term = first + group + i;
                        fused[i] = term < end ? packed(factors, lane, term) : 0;
                    }
                    addFused(lanes[lane], from, Math.min(from + CHUNK, words), batch, group, fused);
                }
            }
        }
    }

    private long packed(Factors factors, int lane, int term) {
        long packed = 0;
        for (int i = 0; i < PER_LANE && (lane * PER_LANE) + i < count; i++) {
            packed |= (long) factors.of((lane * PER_LANE) + i, term) << (Character.SIZE * i);
        }
        return packed;
    }

    /** Makes the products of four factors with every low byte, and then with every high byte. */
    private static void makeTables(long[] tables, int fused, long factors) {
        long products = factors;
        for (int start = 2 * fused * TABLE; start < 2 * (fused + 1) * TABLE; start += TABLE) {
            for (int bit = 1; bit < TABLE; bit <<= 1) {
                for (int lower = start; lower < start + bit; lower++) {
                    tables[lower + bit] = tables[lower] ^ products;
                }
                long overflows = (products >>> 15) & LOWEST_BITS;
                products = ((products << 1) & ~LOWEST_BITS) ^ (overflows * Galois.POLYNOMIAL);
            }
        }
    }

    private static void addFused(long[] lane, int from, int to, byte[][] batch, int group, long[] factors) {
        byte[] a = batch[group];
        byte[] b = batch[group + 1];
        byte[] c = batch[group + 2];
        byte[] d = batch[group + 3];
        // The compiler knows the length of an array that is made here, and so checks no index into it. On JDK 17 that
        // saves a third of the time over one array that is used again.
        long[] table = new long[2 * FUSED * TABLE];
        for (int i = 0; i < FUSED; i++) {
            makeTables(table, i, factors[i]);
        }
        for (int i = from; i < to; i++) {
            int low = 2 * i;
            lane[i] ^= table[a[low] & 0xFF]
                    ^ table[TABLE + (a[low + 1] & 0xFF)]
                    ^ table[(2 * TABLE) + (b[low] & 0xFF)]
                    ^ table[(3 * TABLE) + (b[low + 1] & 0xFF)]
                    ^ table[(4 * TABLE) + (c[low] & 0xFF)]
                    ^ table[(5 * TABLE) + (c[low + 1] & 0xFF)]
                    ^ table[(6 * TABLE) + (d[low] & 0xFF)]
                    ^ table[(7 * TABLE) + (d[low + 1] & 0xFF)];
        }
    }
}
