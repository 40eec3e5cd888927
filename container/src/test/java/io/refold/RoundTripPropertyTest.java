package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripPropertyTest {
    /** A random tree of formats, some of them damaged, around text, noise and runs. */
    private static byte[] tree(Random random, int depth, int size) {
        int length = random.nextInt(4) == 0 ? random.nextInt(40) : random.nextInt(size + 1);
        return switch (random.nextInt(depth == 0 ? 3 : 11)) {
            case 0 -> Samples.text(random.nextInt(4), length);
            case 1 -> Samples.noise(random.nextInt(4), length);
            case 2 -> new byte[length];
            case 3, 4 -> Samples.gzip(tree(random, depth - 1, size));
            case 5 -> Samples.deflate(tree(random, depth - 1, size), new Deflater(random.nextInt(10)));
            case 6 ->
                Samples.zip(
                        random.nextBoolean() ? ZipEntry.STORED : ZipEntry.DEFLATED,
                        tree(random, depth - 1, size),
                        tree(random, depth - 1, size / 8));
            case 7 -> damage(random, tree(random, depth - 1, size));
            default ->
                Samples.concat(
                        tree(random, depth - 1, size),
                        tree(random, depth - 1, size),
                        tree(random, depth - 1, size / 4));
        };
    }

    private static byte[] damage(Random random, byte[] bytes) {
        if (bytes.length == 0 || random.nextBoolean()) {
            return Arrays.copyOf(bytes, random.nextInt(bytes.length + 1));
        }
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        return bytes;
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("refold.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyInputComesBackAndPacksTheSameHoweverItIsWritten(int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        byte[] original = Samples.concat(tree(random, 4, 400_000), tree(random, 3, 400_000));
        int level = random.nextInt(5);
        int frameSize = random.nextInt(3) == 0 ? 64 << 10 << random.nextInt(3) : 0;
        RefoldOptions options = RefoldOptions.defaults()
                .withLevel(level)
                .withSeekable(frameSize)
                .withSegmentSize(64 << 10)
                .withBlockSize(256 << 10);

        RoundTrip trip = RoundTrip.of(original, options.withThreads(1));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new RefoldOutputStream(packed, options.withThreads(2 + random.nextInt(6)))) {
            for (int at = 0, count; at < original.length; at += count) {
                count = Math.min(original.length - at, random.nextInt(1 << random.nextInt(19)));
                out.write(original, at, count);
            }
        }
        ByteArrayOutputStream restored = new ByteArrayOutputStream();
        try (InputStream in =
                new RefoldInputStream(trickle(trip.packed(), random), options.withThreads(1 + random.nextInt(6)))) {
            for (int octet = in.read(); octet >= 0; octet = in.read()) {
                restored.write(octet);
                restored.write(in.readNBytes(random.nextInt(1 << random.nextInt(18))));
            }
        }

        assertThat(Arrays.mismatch(packed.toByteArray(), trip.packed())).isEqualTo(-1);
        assertThat(Arrays.mismatch(restored.toByteArray(), original)).isEqualTo(-1);
        if (level > 0 && frameSize == 0) {
            assertThat(trip.packed().length).isLessThanOrEqualTo(24 + original.length + original.length / 10_000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 128, 16_384, 300_000, 9_000_000})
    void noiseGrowsByNoMoreThanTheFraming(int length) {
        byte[] noise = Samples.noise(length, length);
        int bound = 24 + length + length / 10_000;

        assertThat(RoundTrip.of(noise).packed().length).isLessThanOrEqualTo(bound);
        assertThat(RoundTrip.of(noise, RefoldOptions.defaults().withBlockSize(256 << 10))
                        .packed()
                        .length)
                .isLessThanOrEqualTo(bound);
    }

    @Test
    void aLongStreamThatLosesByUnfoldingIsStoredAndLaterPartsStillGain() {
        // Zstd's fastest level does worse than DEFLATE on short random words, and better on what repeats far apart.
        byte[] losing = new byte[900_000];
        Random random = new Random(1);
        byte[] words = Samples.noise(2, 4000);
        for (int at = 0; at < losing.length; at += 4) {
            System.arraycopy(words, 4 * random.nextInt(1000), losing, at, 4);
        }
        byte[] repeated = Samples.noise(3, 50_000);
        byte[] winning = Samples.concat(Collections.nCopies(30, repeated).toArray(byte[][]::new));
        byte[] original = Samples.gzip(Samples.concat(losing, winning));

        RoundTrip trip = RoundTrip.of(
                original,
                RefoldOptions.defaults().withLevel(1).withSegmentSize(64 << 10).withBlockSize(256 << 10));

        assertThat(trip.statistics().streamsLeftAlone()).containsKey("would not shrink");
        assertThat(trip.statistics().streamsByFormat()).containsEntry("deflate", 1L);
        assertThat(trip.packed().length).isLessThan(Samples.gzip(losing).length + 4 * repeated.length);
    }

    @Test
    void concatenatedFilesRestoreAsOne() throws IOException {
        byte[] first = Samples.gzip(Samples.text(1, 100_000));
        byte[] second = Samples.text(2, 1000);
        byte[] packed = Samples.concat(
                Refold.pack(first),
                Refold.pack(new byte[0]),
                Refold.pack(second, RefoldOptions.best().withSeekable(1 << 20)));

        assertThat(Refold.restore(packed)).isEqualTo(Samples.concat(first, second));
    }

    @Test
    void bestIsSmallerAndItsDictionaryPersistsAcrossBlocks() {
        byte[] text = Samples.text(1, 400_000);
        RefoldOptions best = RefoldOptions.best().withBlockSize(256 << 10).withMemoryLimit(128 << 20);

        int once = RoundTrip.of(Samples.gzip(text), best).packed().length;

        assertThat(once).isLessThan((int) (0.99 * Refold.pack(Samples.gzip(text)).length));
        assertThat(RoundTrip.of(Samples.gzip(Samples.concat(text, text)), best).packed().length)
                .isLessThan(once + 1000);
    }

    private static InputStream trickle(byte[] bytes, Random random) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1 + random.nextInt(1 << random.nextInt(16))));
            }
        };
    }
}
