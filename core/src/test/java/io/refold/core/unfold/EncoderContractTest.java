package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.refold.Refolder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model owes the streams of its encoder: the right name, few corrections, and the same bytes back. */
class EncoderContractTest {
    /** The most correction bytes for a stream whose encoder is replayed. */
    private static final int EXACT = 12;

    private static final int SEGMENT_SIZE = 256 << 10;

    /** The first row that matches a fixture's name applies. */
    private static final List<Contract> CONTRACTS = List.of(
            exact("zlib_6-(rle|huffman)", "zlib $1"),
            exact("zlib_6-(filtered|fixed)", "zlib 6 $1"),
            exact("zlib_(\\d).*", "zlib $1"),
            exact("gzip_6-rsyncable", "gzip 6 rsyncable"),
            // A stream of one block cannot tell these two from zlib.
            exact("(gzip|pigz)_(\\d)", "($1|zlib) $2"),
            exact("(?:chromium|chromium-crc|pako)_(\\d)", "chromium $1"),
            exact("(?:zlibng-.*|zlibrs)_(\\d)", "zlib-ng $1"),
            exact("libdeflate_(\\d)", "libdeflate $1"),
            exact("(?:miniz|oxide-.*)_(\\d+)", "miniz $1"),
            exact("go_(\\d)", "Go $1"),
            exact("(klauspost|pgzip).*_(\\d)", "$1 $2"),
            exact("fflate_(\\d)", "fflate $1"),
            exact("(fdeflate|png)_1", "fdeflate"),
            exact("7zip_1", "7-Zip fast"),
            new Contract("(7zip|libdeflate|zopfli)_\\d+", "optimal parser", 10),
            new Contract("igzip_\\d", "unknown", 10));

    private static final Unfolder UNFOLDER = new Unfolder();
    private static final Refolder REFOLDER = new Refolder();

    /**
     * @param names matches the fixtures' names
     * @param encoder matches what the estimator says, once the groups of the name are put in
     * @param percent what corrections may cost, as a share of the stream, if the encoder is not replayed
     */
    private record Contract(String names, String encoder, int percent) {}

    private static Contract exact(String names, String encoder) {
        return new Contract(names, encoder, 0);
    }

    static Stream<EncoderFixture> telling() {
        return EncoderFixture.of("mixed", "long", "image");
    }

    static Stream<EncoderFixture> plain() {
        return EncoderFixture.of("short", "tiny", "zeros", "noise");
    }

    static Stream<EncoderFixture> longOnes() {
        return EncoderFixture.of("long").filter(fixture -> contract(fixture).percent() == 0);
    }

    @ParameterizedTest
    @MethodSource("telling")
    void namesTheEncoderAndPaysLittle(EncoderFixture fixture) throws DataFormatException {
        Contract contract = contract(fixture);
        byte[] corrections = unfold(fixture, EncoderFixture.WHOLE).get(0);

        assertThat(Refolder.encoder(corrections, 0, corrections.length))
                .matches(fixture.name().replaceFirst(contract.names(), contract.encoder()));
        assertThat(corrections.length).isLessThanOrEqualTo(ceiling(fixture));
    }

    /** Many encoders write the same for such content, so any name will do. */
    @ParameterizedTest
    @MethodSource("plain")
    void paysLittleForShortAndUniformContent(EncoderFixture fixture) throws DataFormatException {
        assertThat(unfold(fixture, EncoderFixture.WHOLE).get(0).length).isLessThanOrEqualTo(ceiling(fixture));
    }

    /** Segments this small cut most blocks, whose headers must then be sent, and start with unknown tables. */
    @ParameterizedTest
    @MethodSource("longOnes")
    void keepsPredictingAcrossSegments(EncoderFixture fixture) throws DataFormatException {
        List<byte[]> corrections = unfold(fixture, SEGMENT_SIZE);

        assertThat(corrections).hasSizeGreaterThan(2);
        int total = corrections.stream().mapToInt(bytes -> bytes.length).sum();
        assertThat(total).isLessThanOrEqualTo(fixture.bytes().length / 50);
    }

    private static Contract contract(EncoderFixture fixture) {
        return CONTRACTS.stream()
                .filter(contract -> fixture.name().matches(contract.names()))
                .findFirst()
                .orElseThrow();
    }

    private static int ceiling(EncoderFixture fixture) {
        return EXACT + fixture.bytes().length * contract(fixture).percent() / 100;
    }

    private static List<byte[]> unfold(EncoderFixture fixture, int segmentSize) throws DataFormatException {
        List<Segment> segments = fixture.segments(segmentSize);
        List<byte[]> corrections = new ArrayList<>();
        for (Segment segment : segments) {
            corrections.add(
                    UNFOLDER.unfold(segment, null, Unfolder.DEFAULT_MAX_CHAIN).bytes());
        }
        fixture.assertRefolds(REFOLDER, segments, corrections);
        return corrections;
    }
}
