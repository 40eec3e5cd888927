package io.refold.container.format.numbers;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.util.Random;

/** Shuffled arrays, in as much of an HDF5 file as Refold looks at. */
public final class Shuffled {
    private Shuffled() {}

    public static byte[] file(byte[]... chunks) {
        ByteSink file = new ByteSink().putLongLe(0x0A1A_0A0D_4644_4889L);
        for (byte[] chunk : chunks) {
            file.put(Slice.of(Ascii.of("TREE"))).put(Slice.of(Samples.zlib(chunk)));
        }
        return file.toArray();
    }

    /** A smooth curve that spans the numbers' range, with a bit of noise. */
    public static byte[] curve(int count, int size, boolean bigEndian) {
        Random random = new Random(count);
        byte[] planes = new byte[count * size];
        for (int i = 0; i < count; i++) {
            long number = ((long) i * i * ((1L << (4 * (size - 2))) | 1)) + random.nextInt(2);
            for (int plane = 0; plane < size; plane++) {
                planes[((bigEndian ? size - 1 - plane : plane) * count) + i] = (byte) (number >> (8 * plane));
            }
        }
        return planes;
    }

    /** Two planes that each wander by themselves, so that joining them only blurs the lower. */
    public static byte[] unrelatedPlanes(int count) {
        Random random = new Random(count);
        byte[] planes = new byte[2 * count];
        for (int i = 1; i < planes.length; i++) {
            planes[i] = (byte) (planes[i - 1] + (i < count ? 100 : random.nextInt(20) / 19));
        }
        return planes;
    }
}
