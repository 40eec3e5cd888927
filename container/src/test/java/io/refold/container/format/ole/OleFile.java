package io.refold.container.format.ole;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes compound files without a directory, whose sectors lie in shuffled runs. */
public final class OleFile {
    private static final int LISTED = 109;
    private static final int END = -2;
    private static final int RUN = 3;

    private OleFile() {}

    /** The table comes first, after a sector that lists the table's sectors beyond the header's 109. */
    public static byte[] of(int shift, long seed, byte[]... streams) {
        int size = 1 << shift;
        int data = Stream.of(streams)
                .mapToInt(stream -> (stream.length + size - 1) / size)
                .sum();
        int runs = (data + RUN - 1) / RUN;
        int tables = ((RUN * runs) / ((size / 4) - 1)) + 1;
        List<Integer> order = new ArrayList<>(IntStream.range(0, runs).boxed().toList());
        if (seed != 0) {
            Collections.shuffle(order, new Random(seed));
        }
        ByteBuffer file =
                ByteBuffer.allocate((2 + tables + (RUN * runs)) * size).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.fill(file.array(), 76, (2 + tables) * size, (byte) -1);
        file.putLong(0xE11AB1A1_E011CFD0L)
                .putShort(30, (short) shift)
                .putInt(44, tables)
                .putInt(68, 0);
        for (int i = 0; i < tables; i++) {
            file.putInt(i < LISTED ? 76 + (4 * i) : size + (4 * (i - LISTED)), 1 + i);
        }
        int used = 0;
        for (byte[] stream : streams) {
            int link = -1;
            for (int at = 0; at < stream.length; at += size, used++) {
                int sector = 1 + tables + (RUN * order.get(used / RUN)) + (used % RUN);
                file.put((sector + 1) * size, stream, at, Math.min(size, stream.length - at));
                if (link >= 0) {
                    file.putInt(link, sector);
                }
                link = (2 * size) + (4 * sector);
                file.putInt(link, END);
            }
        }
        return file.array();
    }

    /** An Excel stream whose drawings are cut into records. */
    public static byte[] workbook(byte[] drawings) {
        ByteBuffer stream = ByteBuffer.allocate(drawings.length + 2000).order(ByteOrder.LITTLE_ENDIAN);
        stream.putInt(0x0010_0809).put(new byte[16]);
        for (int at = 0; at < drawings.length; at += 8224) {
            int length = Math.min(8224, drawings.length - at);
            stream.putInt((length << 16) | (at <= 8224 ? 0xEB : 0x3C)).put(drawings, at, length);
        }
        return stream.array();
    }
}
