package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Logistic;
import java.util.Arrays;

/** Remembers, in a hash table, which sample values followed the same colours before. */
final class ValueContexts {
    private static final int CONTEXTS = 4;
    private static final int CONFIDENCES = 5;

    /** How many weights {@link #addTo} uses. */
    static final int SLOTS = CONTEXTS * CONFIDENCES;

    private static final int[] RATES = {
        43_690, 26_214, 18_724, 14_563, 11_915, 10_082, 8738, 7710, 6898, 6241, 5200, 4400, 3600, 3000, 2400, 1800
    };
    private static final int[] CONFIDENCE = {0, 0, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4};

    private final long[] pixels;
    private final int stride;

    /** Buckets of a check and 15 nodes for four bits; a node has a signed 12-bit probability and a 4-bit count. */
    private final short[] nodes;

    private final int bucketShift;
    private final long[] hashes = new long[CONTEXTS];
    private final int[] buckets = new int[CONTEXTS];
    private final short[] checks = new short[CONTEXTS];

    ValueContexts(Raster raster) {
        pixels = raster.pixels();
        stride = raster.stride();
        int bucketBits = raster.tableBits(4);
        nodes = new short[16 << bucketBits];
        bucketShift = 64 - bucketBits;
    }

    void startSample(int channel, int at, long known) {
        long colour = Hashes.combine(channel + 1, known);
        hashes[0] = colour;
        hashes[1] = Hashes.combine(colour + 1, pixels[at - 1]);
        hashes[2] = Hashes.combine(colour + 2, pixels[at - stride]);
        long nearest = channel == 0
                ? ((long) Raster.sample(pixels[at - stride + 1], 0) << 16) | Raster.sample(pixels[at - 2], 0)
                : Raster.sample(known, channel - 1);
        hashes[3] = Hashes.combine(channel + 8, nearest);
    }

    /** Finds the buckets for four bits; {@code prefix} stands for their place and the bits above them. */
    void startNibble(int prefix) {
        int stale = 0;
        // No branch in this loop, so that its cache misses overlap.
        for (int i = 0; i < CONTEXTS; i++) {
            long hash = Hashes.combine(hashes[i], prefix);
            buckets[i] = (int) (hash >>> bucketShift) << 4;
            checks[i] = (short) (hash >>> 24);
            stale |= -((nodes[buckets[i]] ^ checks[i]) & 0xFFFF) >>> 31 << i;
        }
        for (; stale != 0; stale &= stale - 1) {
            int i = Integer.numberOfTrailingZeros(stale);
            Arrays.fill(nodes, buckets[i], buckets[i] + 16, (short) 0);
            nodes[buckets[i]] = checks[i];
        }
    }

    void addTo(Mixer mixer, int firstSlot, int node) {
        for (int i = 0; i < CONTEXTS; i++) {
            int state = nodes[buckets[i] + node];
            if (state != 0) {
                mixer.add(firstSlot + CONFIDENCES * i + CONFIDENCE[state & 15], Logistic.logit(state + 32_768));
            }
        }
    }

    void update(int node, int bit) {
        int target = (-bit & 4095) - 2048;
        for (int i = 0; i < CONTEXTS; i++) {
            int state = nodes[buckets[i] + node];
            int count = state & 15;
            int offset = state >> 4;
            offset += ((target - offset) * RATES[count] + 32_768) >> 16;
            nodes[buckets[i] + node] = (short) ((offset << 4) | Math.min(count + 1, 15));
        }
    }
}
