package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.model.fflate.FflateModel;
import io.refold.core.model.klauspost.KlauspostSettings;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.SegmentCoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A replay must stay sound where it keeps guessing wrong, which its own encoder's streams never make it do. */
class WrongReplayTest {
    private static final List<EncoderFixture> STREAMS = List.of(
            new EncoderFixture("mixed", "zlib_6-syncflush"),
            new EncoderFixture("mixed", "gzip_6-rsyncable"),
            new EncoderFixture("mixed", "klauspost-1.20_1"),
            new EncoderFixture("mixed", "zopfli_15"),
            new EncoderFixture("tiny", "zlib_6"),
            new EncoderFixture("noise", "fdeflate_1"));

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

    private static byte[] encode(Segment segment, Choice choice) {
        return CODER.encode(segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, null);
    }
}
