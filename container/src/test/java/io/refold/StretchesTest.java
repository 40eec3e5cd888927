package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.ByteSource;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Inputs of several blocks, which are compressed side by side. The time limit only tells an end from a deadlock. */
@Timeout(300)
class StretchesTest {
    private static final int MIB = 1 << 20;
    private static final byte[] TEXT = Samples.text(1, 256 << 10);

    private final RefoldBudget budget = RefoldBudget.of(1024 * MIB, 4);
    private final RefoldOptions options = RefoldOptions.fast().withBudget(budget);

    @AfterEach
    void everythingIsGivenBack() {
        assertThat(budget.memoryInUse()).isZero();
    }

    /** Returns versions of one text, each of which differs from the last about once in so many bytes. */
    private static byte[] versions(int mebibytes, int spacing) {
        Random random = new Random(mebibytes);
        byte[] all = new byte[mebibytes * MIB];
        byte[] version = TEXT.clone();
        for (int start = 0; start < all.length; start += version.length) {
            for (int at = random.nextInt(spacing); at < version.length; at += 1 + random.nextInt(2 * spacing)) {
                version[at] = (byte) ('a' + random.nextInt(26));
            }
            System.arraycopy(version, 0, all, start, version.length);
        }
        return all;
    }

    private static List<Method> streamsOf(byte[] packed) {
        return blocksOf(packed).stream()
                .filter(block -> block.holdsSteps() && !block.continues())
                .map(block -> Method.read(block, new ByteSource(block.content())))
                .toList();
    }

    private static List<Block> blocksOf(byte[] packed) {
        List<Block> blocks = new ArrayList<>();
        BlockParser parser = new BlockParser(0, false, Long.MAX_VALUE);
        for (ByteBuffer input = ByteBuffer.wrap(packed); input.hasRemaining(); ) {
            blocks.add(parser.parse(input));
        }
        return blocks;
    }

    private RoundTrip onAnyThreads(byte[] input, Idle idle) {
        RoundTrip alone = RoundTrip.of(input, options.withThreads(1));
        for (RefoldOptions each : List.of(options, options.withExecutor(idle))) {
            RoundTrip together = RoundTrip.of(input, each);
            assertThat(Arrays.mismatch(together.packed(), alone.packed())).isEqualTo(-1);
            assertThat(together)
                    .usingRecursiveComparison()
                    .ignoringFields("original", "packed")
                    .isEqualTo(alone);
        }
        return alone;
    }

    @Test
    void severalBlocksAreUnderWayAtOnceAndCostNoMoreThanOneStream() {
        byte[] input = versions(32, 400);
        Idle idle = new Idle();

        RoundTrip stretched = onAnyThreads(input, idle);
        RoundTrip oneStream = RoundTrip.of(input, options.withCompatibility("1.1"));

        assertThat(streamsOf(stretched.packed())).containsExactly(Method.STRETCHES);
        assertThat(streamsOf(oneStream.packed())).containsExactly(Method.ZSTD);
        assertThat(stretched.ratio()).isLessThan(1.01 * oneStream.ratio());
        assertThat(idle.mostWaiting).as("blocks, of three tasks each").isGreaterThanOrEqualTo(4 * 3);
    }

    @Test
    void noiseIsFoundAgainManyBlocksLater() {
        byte[] noise = Samples.noise(1, MIB);
        byte[] input = Samples.concat(noise, new byte[40 * MIB], Arrays.copyOfRange(noise, 7, MIB));

        for (RefoldOptions each : List.of(options, RefoldOptions.best())) {
            RoundTrip trip = RoundTrip.of(input, each);

            assertThat(streamsOf(trip.packed())).containsExactly(Method.STRETCHES);
            assertThat(trip.packed().length).isBetween(MIB, MIB + (MIB / 50));
        }
    }

    @Test
    void trustedSpansThatDoNotGainAreJudgedAlikeOnAnyThreads() {
        byte[] text = versions(8, 4000);
        byte[] noise = Samples.noise(1, 28 * MIB);
        byte[] gzip = Samples.gzip(TEXT);
        byte[] input = Samples.concat(text, gzip, noise, gzip, text, Samples.noise(2, 9 * MIB), gzip);

        RoundTrip trip = onAnyThreads(input, new Idle());

        assertThat(trip.found("gzip")).isEqualTo(3);
        assertThat(trip.packed().length).isLessThan((37 * MIB) + (2 * gzip.length));
    }

    @Test
    void aTailOfNoiseIsStored() {
        byte[] text = versions(8, 4000);

        RoundTrip trip = onAnyThreads(Samples.concat(text, Samples.noise(1, 10 * MIB)), new Idle());

        assertThat(blocksOf(trip.packed()))
                .filteredOn(block -> block.type() == Format.ORIGINAL)
                .hasSizeBetween(6, 10);
        assertThat(trip.packed().length).isLessThan((10 * MIB) + TEXT.length);
    }

    @Test
    void aSingleBlockOrLittleMemoryKeepsToOneStream() {
        assertThat(streamsOf(Refold.pack(versions(3, 4000), options))).containsExactly(Method.ZSTD);
        assertThat(streamsOf(Refold.pack(versions(9, 4000), options.withMemoryLimit(256 * MIB))))
                .containsExactly(Method.ZSTD);
    }

    @Test
    void aShortFrameKeepsToOneStreamHoweverMuchItUnfoldsTo() {
        byte[] gzip = Samples.gzip(HostileInputs.repeat(Samples.text(1, 1000), 9000));

        assertThat(streamsOf(Refold.pack(gzip, options.withLevel(3).withSeekable(MIB))))
                .containsExactly(Method.ZSTD);
        assertThat(streamsOf(Refold.pack(gzip, options.withLevel(3).withSeekable(2 * MIB))))
                .containsExactly(Method.STRETCHES);
    }

    @Test
    void whatComesBeforeDamageIsRestored() {
        byte[] input = versions(16, 400);
        byte[] packed = Refold.pack(input, options);
        packed[packed.length - 100] ^= 1;
        ByteArrayOutputStream before = new ByteArrayOutputStream();

        assertThatThrownBy(() -> Refold.restore(new ByteArrayInputStream(packed), before, options))
                .isInstanceOf(DamagedInputException.class);

        assertThat(Arrays.mismatch(before.toByteArray(), input)).isEqualTo(before.size());
        assertThat(before.size()).isGreaterThanOrEqualTo(11 * MIB);
    }

    @Test
    void stretchesServeAsABase(@TempDir Path folder) throws IOException {
        byte[] older = versions(9, 40);
        Path base = Files.write(folder.resolve("base.rfd"), Refold.pack(older, options));
        RefoldOptions based = options.withBase(RefoldBase.load(base, options));
        byte[] newer = Arrays.copyOfRange(older, 1000, older.length);

        byte[] packed = Refold.pack(newer, based);

        assertThat(streamsOf(Files.readAllBytes(base))).containsExactly(Method.STRETCHES);
        assertThat(packed.length).isLessThan((int) Files.size(base) / 50);
        assertThat(Arrays.mismatch(Refold.restore(packed, based), newer)).isEqualTo(-1);
    }
}
