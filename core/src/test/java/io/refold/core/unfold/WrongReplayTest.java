package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.model.fflate.FflateModel;
import io.refold.core.model.klauspost.KlauspostSettings;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.SegmentCoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A replay must stay sound where it keeps guessing wrong, which its own encoder's streams never make it do. */
class WrongReplayTest {
    private static final List<EncoderFixture> STREAMS = List.of(
            EncoderFixture.read("mixed", "zlib_6-syncflush"),
            EncoderFixture.read("mixed", "gzip_6-rsyncable"),
            EncoderFixture.read("mixed", "klauspost-1.20_1"),
            patchwork(),
            EncoderFixture.read("tiny", "zlib_6"),
            EncoderFixture.read("noise", "fdeflate_1"));

    /** Shared, so that whatever one stream leaves in a model's tables meets the next. */
    private static final SegmentCoder CODER = new SegmentCoder();

    static Stream<Choice> choices() {
        return Stream.of(
                        IntStream.of(1, 3, 6, 8).mapToObj(level -> new Choice(Models.LIBDEFLATE, level)),
                        IntStream.of(1, 2, 6).mapToObj(level -> new Choice(Models.MINIZ, level)),
                        IntStream.of(1, 2, 6).mapToObj(level -> new Choice(Models.GO, level)),
                        IntStream.rangeClosed(1, 9)
                                .mapToObj(level -> new KlauspostSettings(level, (level + 1) % 4, level % 3 == 0))
                                .map(settings -> new Choice(Models.KLAUSPOST, settings.parameters())),
                        Stream.of(
                                new Choice(Models.FFLATE, FflateModel.parameters(6, 13)),
                                new Choice(Models.FDEFLATE, 0),
                                new Choice(Models.FDEFLATE, 13),
                                new Choice(Models.SEVEN_ZIP_FAST, 0)))
                .flatMap(choices -> choices);
    }

    @ParameterizedTest
    @MethodSource("choices")
    void refoldsOtherEncodersStreams(Choice choice) throws DataFormatException {
        for (EncoderFixture fixture : STREAMS) {
            List<Segment> segments = fixture.segments(12_000);
            List<byte[]> corrections = new ArrayList<>();
            for (Segment segment : segments) {
                corrections.add(encode(segment, choice));
            }
            fixture.assertRefolds(new Refolder(), segments, corrections);
        }
    }

    @ParameterizedTest
    @MethodSource("choices")
    void refusesDamagedCorrectionsWithTheRightException(Choice choice) {
        Segment segment = STREAMS.get(0).segments(4096).get(1);
        byte[] corrections = encode(segment, choice);
        Refolder refolder = new Refolder();
        Random random = new Random(choice.parameters());
        int refused = 0;
        for (int round = 0; round < 20; round++) {
            byte[] damaged = corrections.clone();
            damaged[4 + random.nextInt(damaged.length - 4)] ^= (byte) (1 << random.nextInt(8));
            try {
                EncoderFixture.refold(refolder, segment, damaged);
            } catch (DataFormatException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }

    /** Returns short blocks of every kind, with and without matches, few of which end in a flush. */
    private static EncoderFixture patchwork() {
        byte[] text = EncoderFixture.read("mixed", "zlib_6")
                .segments(EncoderFixture.WHOLE)
                .get(0)
                .text();
        Random random = new Random(1);
        Deflater deflater = new Deflater(6, true);
        byte[] stream = new byte[1 << 18];
        int length = 0;
        for (int piece = 0; piece < 150; piece++) {
            deflater.setLevel(random.nextInt(4) * 3);
            deflater.setStrategy(random.nextInt(3));
            length += deflater.deflate(stream, length, stream.length - length);
            deflater.setInput(text, random.nextInt(40_000), 1 + random.nextInt(1 << random.nextInt(12)));
            int flush = random.nextInt(10) == 0 ? Deflater.SYNC_FLUSH : Deflater.NO_FLUSH;
            length += deflater.deflate(stream, length, stream.length - length, flush);
        }
        deflater.finish();
        while (!deflater.finished()) {
            length += deflater.deflate(stream, length, stream.length - length);
        }
        deflater.end();
        return new EncoderFixture("patchwork", "zlib", Arrays.copyOf(stream, length));
    }

    private static byte[] encode(Segment segment, Choice choice) {
        return CODER.encode(segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, null);
    }
}
