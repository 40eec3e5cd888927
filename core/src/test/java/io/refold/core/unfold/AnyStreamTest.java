package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.model.zlib.Variant;
import io.refold.core.model.zlib.ZlibSettings;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.SegmentCoder;
import io.refold.core.testing.Bits;
import io.refold.core.testing.RandomStream;
import io.refold.core.testing.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

/** Seeded properties that hold for any stream, valid or not. {@code -Drounds=100} runs a hundred times as many. */
class AnyStreamTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 1);

    @Test
    void validStreamsComeBackWhole() throws DataFormatException {
        for (int seed = 0; seed < 150 * ROUNDS; seed++) {
            RandomStream stream = new RandomStream(seed, seed % 10 == 0 ? 3000 : 60);
            byte[] compressed = stream.compressed();
            assertThat(inflatedLength(compressed)).isEqualTo(stream.plain().length);
            RoundTrip trip = new RoundTrip(Arrays.copyOf(compressed, compressed.length + seed % 3), 4096 << seed % 7);
            assertThat(trip.ending()).isEqualTo(Segment.Ending.COMPLETE);
            assertThat(trip.consumed).isEqualTo(compressed.length);
            assertThat(trip.plain()).isEqualTo(stream.plain());
        }
    }

    @Test
    void anyZlibSettingsCopeWithAnyStream() throws DataFormatException {
        SegmentCoder coder = new SegmentCoder();
        for (int seed = 0; seed < 250 * ROUNDS; seed++) {
            Random random = new Random(seed * 7919L);
            Choice choice = randomZlib(random);
            byte[] stream = seed % 5 < 3
                    ? new RandomStream(seed, seed % 25 == 0 ? 4000 : 300).compressed()
                    : Texts.deflate(
                            Texts.words(seed, seed % 25 == 3 ? 90_000 : 9000), 1 + seed % 9, 7000, seed % 2 * 2);
            for (Segment segment : RoundTrip.segments(stream, 4096 << random.nextInt(5))) {
                byte[] corrections = coder.encode(
                        segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, null);
                byte[] refolded = RoundTrip.refold(segment, corrections);
                assertThat(Arrays.mismatch(refolded, stream))
                        .as("seed %d, %s", seed, choice)
                        .isIn(-1, refolded.length);
                stream = Arrays.copyOfRange(stream, refolded.length, stream.length);
            }
        }
    }

    @Test
    void segmentsDoNotDependOnHowInputArrives() {
        Segmenter segmenter = new Segmenter();
        for (int seed = 0; seed < 60 * ROUNDS; seed++) {
            Random random = new Random(seed);
            byte[] stream = new RandomStream(seed, 2000).compressed();
            if (seed % 3 == 0) {
                stream[random.nextInt(stream.length)] ^= 1 << random.nextInt(8);
            }
            segmenter.reset(4096);
            int offset = 0;
            int limit = 0;
            for (Segment expected : RoundTrip.segments(stream, 4096)) {
                Segment segment = null;
                while (segment == null) {
                    limit = Math.min(stream.length, limit + random.nextInt(1 << seed % 10) + 1);
                    segment = segmenter.next(
                            Arrays.copyOfRange(stream, offset, limit), 0, limit - offset, limit == stream.length);
                }
                assertThat(segment.ending()).isEqualTo(expected.ending());
                assertThat(segment.compressedLength()).isEqualTo(expected.compressedLength());
                assertThat(segment.text()).isEqualTo(expected.text());
                offset += segment.compressedLength();
            }
        }
    }

    @Test
    void truncatedStreamsUnfoldAsFarAsTheyGo() throws DataFormatException {
        byte[] text = Texts.words(5, 700);
        byte[] stream = Texts.deflate(text, 6, 400, 2);
        for (int length = 0; length < stream.length; length++) {
            byte[] start = Arrays.copyOf(stream, length);
            RoundTrip trip = new RoundTrip(start, 4096);
            assertThat(trip.ending()).isEqualTo(Segment.Ending.BROKEN);
            assertThat(trip.plain()).isEqualTo(Arrays.copyOf(text, inflatedLength(start)));
        }
    }

    @Test
    void damagedStreamsRefoldAsFarAsTheyWereTaken() throws DataFormatException {
        int broken = 0;
        for (int seed = 0; seed < 200 * ROUNDS; seed++) {
            Random random = new Random(seed);
            byte[] stream = seed % 4 == 0 ? Texts.noise(seed, 200, 256) : new RandomStream(seed, 100).compressed();
            stream[random.nextInt(stream.length)] ^= 1 << random.nextInt(8);
            broken += new RoundTrip(stream, 4096).ending() == Segment.Ending.BROKEN ? 1 : 0;
        }
        assertThat(broken).isGreaterThan(100 * ROUNDS);
    }

    @Test
    void arbitraryCorrectionsFailCleanly() {
        List<Segment> segments = RoundTrip.segments(Texts.deflate(Texts.words(6, 9000), 6, 1500, 2), 4096);
        int refused = 0;
        for (int seed = 0; seed < 3000 * ROUNDS; seed++) {
            byte[] corrections = Texts.noise(seed * 104_729L, 1 + seed % 40, 256);
            assertThat(Refolder.encoder(corrections, 0, corrections.length)).isNotEmpty();
            try {
                RoundTrip.refold(segments.get(seed % segments.size()), corrections);
            } catch (DataFormatException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(2900 * ROUNDS);
    }

    @Test
    void floodsOfEmptyBlocksAreCutIntoCheapSegments() throws DataFormatException {
        Bits bits = new Bits();
        for (int i = 0; i < 100_000; i++) {
            bits.put(2, 10);
        }
        RoundTrip trip = new RoundTrip(bits.put(3, 10).toByteArray(), 64 << 10);
        assertThat(trip.ending()).isEqualTo(Segment.Ending.COMPLETE);
        assertThat(trip.segments).allMatch(segment -> segment.parse().blocks.size() <= 4096);
        assertThat(trip.correctionBytes).isLessThan(300);
    }

    private static Choice randomZlib(Random random) {
        Variant variant = Variant.values()[random.nextInt(Variant.values().length)];
        int strategy = random.nextBoolean() ? 0 : random.nextInt(6);
        ZlibSettings settings = new ZlibSettings(
                random.nextInt(10), variant, strategy, 9 + random.nextInt(7), 1 + random.nextInt(9), random.nextInt(3));
        return new Choice(Models.ZLIB, settings.parameters());
    }

    private static int inflatedLength(byte[] stream) throws DataFormatException {
        Inflater inflater = new Inflater(true);
        inflater.setInput(stream);
        int length = inflater.inflate(new byte[1 << 20]);
        inflater.end();
        return length;
    }
}
