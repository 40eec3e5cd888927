package io.refold.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.cli.serve.Client.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ServerTest {
    private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

    private Client client;
    private RefoldOptions defaults;
    private byte[] report;

    @BeforeEach
    void start() throws IOException {
        client = new Client();
        defaults = RefoldOptions.defaults().withBudget(client.budget);
        report = Files.readAllBytes(Path.of("../samples/report.docx"));
    }

    @AfterEach
    void stop() throws Exception {
        client.close();
    }

    @Test
    void givesTheLibrarysBytes() throws IOException {
        client.greet();
        Map<String, RefoldOptions> choices = Map.of(
                "", defaults,
                "verify=false  level=3", defaults.withLevel(3).withVerification(false),
                "seekable=64KiB level=best",
                        RefoldOptions.best().withBudget(client.budget).withSeekable(64 << 10),
                "compatible=1.1 max_depth=1", defaults.withCompatibility("1.1").withMaxDepth(1),
                "max_unfolded=0", defaults.withMaxUnfoldedSize(0));
        for (Map.Entry<String, RefoldOptions> choice : choices.entrySet()) {
            byte[] packed = client.convert('P', choice.getKey(), report);
            assertThat(packed).as(choice.getKey()).isEqualTo(Refold.pack(report, choice.getValue()));
            assertThat(client.convert('R', "", packed)).isEqualTo(report);
        }
    }

    @Test
    void tellsWhatItFound() throws IOException {
        client.greet().open('P', 1, "baseline=true");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        client.pump(1, report, packed);
        assertThat(client.ask('T', 1).text())
                .startsWith("bytes_in=" + report.length + "\nbytes_out=" + packed.size() + "\n")
                .containsPattern("\nbaseline_bytes=[1-9]")
                .containsPattern("\nformat.zip=[1-9]")
                .containsPattern("\nencoder\\..+=[1-9]");
    }

    @Test
    void stalledStreamsBlockNoOther() throws IOException {
        client.greet().open('R', 1, "");
        assertThat(client.ask('L', 1, Refold.pack(new byte[3 << 20])).type()).isEqualTo('M');
        client.open('P', 2, "");
        assertThat(client.ask('F', 2, report).type()).isEqualTo('N');

        byte[] noise = noise(700_000);
        assertThat(client.convert('R', "", client.convert('P', "", noise))).isEqualTo(noise);
        assertThat(client.ask('D', 1).payload()).isEqualTo(new byte[Client.MAX_PAYLOAD]);
    }

    @Test
    void theMemoryBoundsTheOpenStreams() throws IOException {
        client.greet();
        for (int stream = 1; stream <= Client.MAX_STREAMS; stream++) {
            assertThat(client.open('R', stream, "").type()).isEqualTo('N');
        }
        client.open('R', 99, "").isError(10, "at most 32 streams");
        client.send('C', 1);
        assertThat(client.open('R', 99, "").type()).isEqualTo('N');
    }

    @Test
    void closingAnswersTheRequestInFlight() throws IOException {
        client.greet().open('P', 1, "level=ultra");
        client.send('L', 1, report);
        client.ask('C', 1).isError(11, "cancelled");
        client.ask('T', 1).isError(11, "not open");
        assertThat(client.open('P', 1, "").type()).isEqualTo('N');
    }

    @Test
    void givesWhatPrecedesDamageAndThenItsKind() throws IOException {
        byte[] packed = Refold.pack(report);
        ByteArrayOutputStream restored = new ByteArrayOutputStream();
        client.greet().open('R', 1, "");
        client.pump(1, Arrays.copyOf(packed, packed.length - 1), restored).isError(4, "\noffset=");
        assertThat(restored.toByteArray()).isEqualTo(report);

        client.open('R', 1, "");
        client.pump(1, report, NOWHERE).isError(2, "");
        client.open('R', 1, "max_output=1K");
        client.pump(1, packed, NOWHERE).isError(6, "");
        packed[100]++;
        client.open('R', 1, "");
        client.pump(1, packed, NOWHERE).isError(3, "damaged at byte");
    }

    @Test
    void loadsABaseAgainOnceItIsReplaced(@TempDir Path folder) throws IOException {
        client.greet();
        Path base = folder.resolve("a base.rfd");
        for (byte[] original : new byte[][] {noise(5000), noise(5001)}) {
            Files.write(base, Refold.pack(original));
            byte[] packed = client.convert('P', "level=5 base=" + base, original);
            assertThat(packed).hasSizeLessThan(200);
            assertThat(client.convert('R', "base=" + base, packed)).isEqualTo(original);
            client.open('R', 1, "");
            client.pump(1, packed, NOWHERE)
                    .isError(8, "needed_hash=" + RefoldBase.load(base, defaults).hash());
        }
        client.open('P', 1, "base=" + folder.resolve("none")).isError(8, "No such file");
        client.open('P', 1, "base=" + folder).isError(8, "not a readable file");
    }

    @Test
    void asksOnlyForTheFramesOfARange() throws IOException {
        byte[] original = noise(2_000_000);
        byte[] packed = Refold.pack(original, defaults.withSeekable(64 << 10));
        ByteArrayOutputStream asked = new ByteArrayOutputStream();
        Reply opened = client.greet()
                .ask('S', 1, ByteBuffer.allocate(8).putLong(packed.length).array());
        assertThat(ByteBuffer.wrap(supply(opened, packed, asked)).getLong()).isEqualTo(original.length);

        Reply reading = client.ask(
                'A', 1, ByteBuffer.allocate(12).putLong(1_000_000).putInt(100).array());
        assertThat(supply(reading, packed, asked)).isEqualTo(Arrays.copyOfRange(original, 1_000_000, 1_000_100));
        assertThat(asked.size()).isLessThan(packed.length / 4);
    }

    @ParameterizedTest
    @CsvSource({
        "level=20, from 0 to 19",
        "colour=red, no such option",
        "verify, true or false",
        "max_output=-1, expected a size",
        "base=old.rfd, absolute"
    })
    void refusesBadOptions(String options, String words) throws IOException {
        client.greet().open('P', 1, options).isError(1, words);
    }

    @Test
    void aRequestOutOfPlaceEndsOnlyItsStream() throws IOException {
        client.greet().open('P', 1, "");
        client.ask('D', 1).isError(12, "expected the request F");
        assertThat(client.convert('P', "", new byte[0])).isEqualTo(Refold.pack(new byte[0]));
    }

    @ParameterizedTest
    @CsvSource({
        "48 00000000 00000001 02, 'speaks protocol 1, not 2'",
        "50 00000001 00000000, expected the request H",
        "48 00000000 00000001 01  3f, the byte 63",
        "48 00000000 00000001 01  46 00000001 ffffffff, 'at most 262144 bytes, not 4294967295'",
        "48 00000000 00000001 01  46 00000001 00000002 00, ends inside a message",
        "48 00000000 00000001 01  50 00000000 00000000, stream 0"
    })
    void aMalformedMessageEndsTheServer(String hex, String words) throws IOException {
        client.requests.write(HexFormat.of().parseHex(hex.replace(" ", "")));
        client.requests.close();
        Reply reply = client.receive();
        reply = reply.type() == 'H' ? client.receive() : reply;
        reply.isError(12, words);
        assertThat(reply.stream()).isZero();
        assertThatThrownBy(client.served::get).hasCauseInstanceOf(ProtocolException.class);
    }

    private byte[] supply(Reply first, byte[] packed, OutputStream asked) throws IOException {
        Reply reply = first;
        while (reply.type() == 'W') {
            ByteBuffer range = ByteBuffer.wrap(reply.payload());
            int start = (int) range.getLong();
            byte[] bytes = Arrays.copyOfRange(packed, start, start + range.getInt());
            asked.write(bytes);
            reply = client.ask('F', 1, bytes);
        }
        assertThat(reply.type()).as(reply.text()).isEqualTo('N');
        return reply.payload();
    }

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }
}
