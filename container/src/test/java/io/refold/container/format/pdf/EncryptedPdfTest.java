package io.refold.container.format.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Ascii;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs are the originals of golden files: one document of our own, as qpdf 11.3 encrypts it in several ways. */
class EncryptedPdfTest {
    @ParameterizedTest
    @CsvSource({"r2,RC4", "r3,RC4", "r4-rc4,RC4", "r4-aes,AES-128", "r5,AES-256", "r6,AES-256"})
    void everyRevisionOpensWithTheEmptyPassword(String revision, String cipher) throws IOException {
        RoundTrip trip = RoundTrip.of(original(revision));

        assertThat(trip.statistics().streamsByFormat()).containsKeys("pdf-objects", "pdf-page");
        assertThat(trip.streams().stream().flatMap(stream -> stream.children().stream()))
                .filteredOn(stream -> stream.format().equals("pdf-cipher")
                        && stream.reasonLeftAlone().isEmpty())
                .extracting(StreamInfo::encoder)
                .hasSizeGreaterThan(1)
                .containsOnly(cipher);
        assertThat(trip.ratio()).isLessThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"long-rc4", "long-aes"})
    void theKeyIsFoundAtTheEndOfALongFile(String name) throws IOException {
        RoundTrip trip = RoundTrip.of(original(name), RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.statistics().streamsLeftAlone()).isEmpty();
        assertThat(trip.ratio()).isLessThan(0.03);
    }

    @Test
    void itCanBeSwitchedOff() throws IOException {
        RoundTrip trip = RoundTrip.of(
                original("r3"), RefoldOptions.defaults().withLevel(0).without(Feature.PDF_ENCRYPTION));
        assertThat(trip.statistics().streamsByFormat()).containsKey("pdf").doesNotContainKey("pdf-cipher");
        assertThat(trip.statistics().streamsLeftAlone())
                .containsOnlyKeys("looks encrypted, and decrypting is switched off");
    }

    @Test
    void filesInARowEachHaveTheirOwnKey() throws IOException {
        byte[] damaged = new PdfFile()
                .stream("/Filter/FlateDecode", Samples.noise(1, 200)).end(0).bytes();
        long each = RoundTrip.of(original("r3")).found("pdf-cipher");

        RoundTrip trip = RoundTrip.of(Samples.concat(damaged, original("r3"), original("r6"), PdfFile.varied(1)));

        assertThat(trip.found("pdf-cipher")).isEqualTo(2 * each);
        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("no valid DEFLATE data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"r2", "r3", "r6"})
    void anotherPasswordIsNotTried(String revision) throws IOException {
        byte[] pdf = original(revision);
        int proof = Ascii.find(pdf, 0, pdf.length, Ascii.of("/U <")) + 6;
        pdf[proof] = (byte) (pdf[proof] == '0' ? '1' : '0');

        RoundTrip trip = RoundTrip.of(pdf, RefoldOptions.defaults().withLevel(0));

        assertThat(trip.found("pdf-cipher")).isZero();
        assertThat(trip.statistics().streamsLeftAlone()).containsOnlyKeys("encrypted with a password");
    }

    @Test
    void theProofMayBeAStringInBrackets() throws IOException {
        String pdf = new String(original("r3"), StandardCharsets.ISO_8859_1);
        int start = pdf.indexOf("/O <") + 3;
        StringBuilder string = new StringBuilder("(\\\r\n");
        for (byte octet : HexFormat.of().parseHex(pdf, start + 1, start + 65)) {
            char letter = (char) (octet & 0xFF);
            string.append(
                    letter < ' ' ? "\\%03o".formatted(octet) : "()\\".indexOf(letter) < 0 ? letter : "\\" + letter);
        }
        byte[] respelt = PdfFile.ascii(pdf.substring(0, start) + string + ")/Note(/U /P)" + pdf.substring(start + 66));

        assertThat(RoundTrip.of(respelt).statistics().streamsByFormat()).containsKey("pdf-page");
    }

    @Test
    void aKeyBeyondTheMemoryLimitIsTheReasonGiven() {
        PdfFile file = new PdfFile();
        for (int i = 0; i < 40; i++) {
            file.stream("/Filter/FlateDecode", Samples.noise(i, 100_000));
        }
        byte[] pdf = file.text("trailer <</Encrypt 99 0 R>>\n").end(0).bytes();

        RoundTrip trip = RoundTrip.of(pdf, RefoldOptions.defaults().withLevel(0).withMemoryLimit(32 << 20));

        assertThat(trip.statistics().streamsLeftAlone())
                .containsEntry("encrypted, with its key beyond the memory limit", 40L);
    }

    @Test
    void noiseWhereTextShouldBeSendsTheSearchToTheEnd() {
        byte[] pdf = new PdfFile()
                .objects(1, 10).stream("/Filter[/ASCII85Decode/FlateDecode]", Samples.noise(1, 300))
                        .table()
                        .text("xref\n0 0\ntrailer <</Encrypt <</Filter/Other>> >>\n")
                        .end(0)
                        .bytes();
        assertThat(RoundTrip.of(pdf).statistics().streamsLeftAlone()).containsKey("encrypted in an unknown way");
    }

    private static byte[] original(String name) throws IOException {
        return Refold.restore(
                Files.readAllBytes(Path.of("..", "samples", "golden", "format-1", "pdf-cipher-" + name + ".rfd")));
    }
}
