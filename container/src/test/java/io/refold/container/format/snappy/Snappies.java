package io.refold.container.format.snappy;

import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.util.Arrays;

/** Snappy streams and their texts. */
public final class Snappies {
    private Snappies() {}

    public static byte[] compress(Lineage lineage, byte[] text) {
        ByteSink stream = new ByteSink().putVarint(text.length);
        SnappyTransform.encode(lineage, Slice.of(text), elements -> stream.put(elements) != null);
        return stream.toArray();
    }

    /**
     * Two full blocks and a short one, on which all lineages differ. Literals and matches of every length lie on both
     * sides of the limits of each element.
     */
    public static byte[] telling() {
        ByteSink text = new ByteSink().put(Slice.of(Samples.text(1, 12_000)));
        for (int length = 1; length < 140; length++) {
            Slice noise = Slice.of(Samples.noise(length, length));
            text.put(noise).put(noise).put(length).put(text.slice().slice(text.size() - 1980 - length, length));
        }
        for (int length = 250; length < 262; length++) {
            text.put(Slice.of(Samples.noise(length, length))).put(Slice.of(new byte[40]));
        }
        text.put(Slice.of(Samples.noise(0, 3000)));
        byte[] once = text.toArray();
        byte[] blocks = new byte[2 * SnappyEncoder.MAX_BLOCK];
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] = once[i % once.length];
        }
        return Samples.concat(blocks, Arrays.copyOf(once, 3000));
    }
}
