package io.refold.bench.scale;

import static io.refold.bench.support.Table.number;
import static io.refold.bench.support.Table.percent;
import static io.refold.bench.support.Table.ratio;

import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.bench.support.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What the library costs over Zstd alone when there is nothing to unfold. */
final class PlainZstd {
    private static final int LEVEL = 9;
    /** The window that the library takes for a long input under this memory limit. */
    private static final int WINDOW_LOG = 26;

    private static final RefoldOptions OPTIONS =
            RefoldOptions.defaults().withLevel(LEVEL).withMemoryLimit(1 << 30).withThreads(1);
    private static final int ROUNDS = 3;
    private static final int CHUNK = 1 << 20;

    private interface Wrapper<T> {
        T wrap(T stream) throws IOException;
    }

    private record Trip(long packedBytes, double pack, double restore) {
        Trip best(Trip other) {
            return new Trip(packedBytes, Math.min(pack, other.pack), Math.min(restore, other.restore));
        }
    }

    private PlainZstd() {}

    static String compare(int mib) throws IOException {
        Table table = new Table(
                "Nothing to unfold",
                mib + " MiB in memory, through the library and through zstd-jni at the same settings: level " + LEVEL
                        + ", long-distance matching, a window of " + (1 << (WINDOW_LOG - 20)) + " MiB, one thread."
                        + " The best of " + ROUNDS + " runs; a ratio is our time over Zstd's.",
                "Input",
                "Size",
                "Zstd's size",
                "Pack ms",
                "Zstd ms",
                "Ratio",
                "Restore ms",
                "Zstd ms",
                "Ratio");
        byte[] input = new Prose().bytes(mib << 20);
        compare(table, "text", input);
        new SplittableRandom(1).nextBytes(input);
        compare(table, "random bytes", input);
        return table.toString();
    }

    private static void compare(Table table, String name, byte[] input) throws IOException {
        Trip ours = ours(input);
        Trip zstd = zstd(input);
        for (int round = 1; round < ROUNDS; round++) {
            ours = ours(input).best(ours);
            zstd = zstd(input).best(zstd);
        }
        table.row(
                name,
                percent(ours.packedBytes, input.length),
                percent(zstd.packedBytes, input.length),
                number(ours.pack, 0),
                number(zstd.pack, 0),
                ratio(ours.pack / zstd.pack),
                number(ours.restore, 0),
                number(zstd.restore, 0),
                ratio(ours.restore / zstd.restore));
    }

    private static Trip ours(byte[] input) throws IOException {
        return trip(input, out -> new RefoldOutputStream(out, OPTIONS), in -> new RefoldInputStream(in, OPTIONS));
    }

    private static Trip zstd(byte[] input) throws IOException {
        // The checksum is on, as in the zstd command.
        return trip(
                input,
                out -> new ZstdOutputStream(out, LEVEL).setLong(WINDOW_LOG).setChecksum(true),
                ZstdInputStream::new);
    }

    private static Trip trip(byte[] input, Wrapper<OutputStream> packer, Wrapper<InputStream> restorer)
            throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream(input.length + CHUNK);
        long start = System.nanoTime();
        try (OutputStream out = packer.wrap(packed)) {
            for (int at = 0; at < input.length; at += CHUNK) {
                out.write(input, at, CHUNK);
            }
        }
        double pack = (System.nanoTime() - start) / 1e6;
        InputStream source = new ByteArrayInputStream(packed.toByteArray());
        byte[] restored = new byte[input.length];
        start = System.nanoTime();
        boolean ended;
        try (InputStream in = restorer.wrap(source)) {
            for (int at = 0; at < restored.length; at += CHUNK) {
                in.readNBytes(restored, at, CHUNK);
            }
            ended = in.read() < 0;
        }
        double restore = (System.nanoTime() - start) / 1e6;
        if (!ended || !Arrays.equals(input, restored)) {
            throw new IOException("the input DID NOT RESTORE");
        }
        return new Trip(packed.size(), pack, restore);
    }
}
