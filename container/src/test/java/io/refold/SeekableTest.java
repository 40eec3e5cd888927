package io.refold;

import static io.refold.Samples.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeekableTest {
    private static final int FRAME = 64 << 10;
    private static final RefoldOptions OPTIONS =
            RefoldOptions.defaults().withSeekable(FRAME).withSegmentSize(64 << 10);
    private static final byte[] GZIP = Samples.gzip(Samples.text(1, 3_000_000));
    private static final byte[] PACKED_GZIP = Refold.pack(GZIP, OPTIONS);
    private static final byte[] TEXT = Samples.text(2, 10 * FRAME);
    private static final byte[] PACKED_TEXT = Refold.pack(TEXT, OPTIONS);

    private static byte[] read(SeekableByteChannel channel, long start, int length) throws IOException {
        return Channels.newInputStream(channel.position(start)).readNBytes(length);
    }

    private record Salvaged(byte[] bytes, List<LostRange> lost) {
        static Salvaged from(byte[] packed) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            List<LostRange> lost = Refold.salvage(new MemoryChannel(packed), out, RefoldOptions.defaults());
            return new Salvaged(out.toByteArray(), lost);
        }

        /** Asserts that all but the lost ranges is right, and returns how many bytes that is. */
        long check(byte[] original) {
            byte[] expected = original.clone();
            long recovered = original.length;
            for (LostRange range : lost) {
                int offset = (int) range.offset();
                int length = (int) range.length().orElse(original.length - offset);
                Arrays.fill(expected, offset, offset + length, (byte) 0);
                expected = range.length().isEmpty() ? Arrays.copyOf(expected, offset) : expected;
                recovered -= length;
            }
            assertThat(Arrays.mismatch(bytes, expected)).isEqualTo(-1);
            return recovered;
        }
    }

    @Test
    void readsTheMiddleOfOneLongGzipStreamFromAFewFrames() throws IOException {
        MemoryChannel packed = new MemoryChannel(PACKED_GZIP);
        try (SeekableByteChannel channel = Refold.openSeekable(packed)) {
            assertThat(channel.size()).isEqualTo(GZIP.length);
            assertThat(read(channel, GZIP.length / 2, 1000))
                    .isEqualTo(Arrays.copyOfRange(GZIP, GZIP.length / 2, GZIP.length / 2 + 1000));
            assertThat(packed.bytesRead).isLessThan(3 * FRAME);
            assertThatThrownBy(() -> channel.write(ByteBuffer.allocate(1)))
                    .isInstanceOf(NonWritableChannelException.class);
        }
        assertThat(packed.isOpen()).isFalse();
        assertThat(Refold.restore(PACKED_GZIP)).isEqualTo(GZIP);
    }

    @Test
    void readsAnyRangeOfConcatenatedFiles() throws IOException {
        byte[] original = concat(GZIP, TEXT);
        Random random = new Random(1);
        try (SeekableByteChannel channel = Refold.openSeekable(
                new MemoryChannel(concat(PACKED_GZIP, Refold.pack(new byte[0], OPTIONS), PACKED_TEXT)))) {
            for (int i = 0; i < 30; i++) {
                int start = random.nextInt(original.length);
                int end = Math.min(original.length, start + random.nextInt(2 * FRAME));
                assertThat(read(channel, start, end - start)).isEqualTo(Arrays.copyOfRange(original, start, end));
            }
            assertThat(channel.position(original.length + 5L).read(ByteBuffer.allocate(1)))
                    .isEqualTo(-1);
        }
    }

    @Test
    void refusesFilesWithoutAnIndexAndFramesThatAreDamaged() throws IOException {
        byte[] damaged = PACKED_TEXT.clone();
        damaged[100] ^= 1;

        assertThatThrownBy(() -> Refold.openSeekable(new MemoryChannel(Refold.pack(TEXT))))
                .isInstanceOf(NotSeekableException.class);
        assertThatThrownBy(() -> Refold.openSeekable(new MemoryChannel(TEXT))).isInstanceOf(NotRefoldException.class);
        try (SeekableByteChannel channel = Refold.openSeekable(new MemoryChannel(damaged))) {
            assertThatThrownBy(() -> read(channel, 0, 1)).isInstanceOf(DamagedInputException.class);
            assertThat(read(channel, FRAME, 1)).containsExactly(TEXT[FRAME]);
        }
    }

    @Test
    void salvageLosesOnlyTheFrameThatIsHit() throws IOException {
        assertThat(Salvaged.from(PACKED_TEXT).lost).isEmpty();
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            int place = i < 50 ? i : i < 140 ? PACKED_TEXT.length - (i - 48) : random.nextInt(PACKED_TEXT.length - 1);
            byte[] damaged = PACKED_TEXT.clone();
            damaged[place] ^= (byte) (1 << random.nextInt(8));
            damaged[place + 1] ^= 1;

            Salvaged salvaged = Salvaged.from(damaged);

            assertThat(salvaged.lost).as("byte %d", place).hasSizeBetween(1, 2);
            assertThat(salvaged.check(TEXT)).as("byte %d", place).isGreaterThanOrEqualTo(TEXT.length - FRAME);
        }
    }

    @Test
    void salvageCopesWithMissingBytesAndSeveralHits() throws IOException {
        byte[] damaged = concat(
                Arrays.copyOf(PACKED_GZIP, 200_000),
                Arrays.copyOfRange(PACKED_GZIP, 201_000, PACKED_GZIP.length - 1000));
        damaged[500_000] ^= 1;
        damaged[500_001] ^= 1;

        Salvaged salvaged = Salvaged.from(damaged);

        assertThat(salvaged.lost)
                .extracting(range -> range.length().isPresent())
                .containsExactly(true, true, false);
        assertThat(salvaged.check(GZIP)).isGreaterThan(GZIP.length - 6L * FRAME);
    }

    @Test
    void salvageIgnoresTheMarksOfAPackedFileStoredInside() throws IOException {
        byte[] original = concat(PACKED_TEXT, Samples.noise(1, 300_000));
        byte[] damaged = Refold.pack(original, OPTIONS.withLevel(0).withSeekable(256 << 10));
        damaged[10] ^= 1;
        damaged[11] ^= 1;

        assertThat(Salvaged.from(damaged).check(original)).isEqualTo(original.length - (256 << 10));
    }

    @Test
    void salvageOfAnOrdinaryFileGivesAllBeforeTheDamage() throws IOException {
        byte[] damaged = Refold.pack(TEXT, RefoldOptions.defaults().withBlockSize(256 << 10));
        damaged[damaged.length - 100] ^= 1;
        damaged[damaged.length - 101] ^= 1;

        assertThat(Salvaged.from(damaged).check(TEXT)).isEqualTo(512 << 10);
    }
}
