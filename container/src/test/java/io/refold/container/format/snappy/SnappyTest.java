package io.refold.container.format.snappy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ColumnSteps;
import io.refold.container.format.dataset.Datasets;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnappyTest {
    private static final byte[] TEXT = Snappies.telling();
    private static final RefoldOptions ALL =
            RefoldOptions.defaults().withLevel(0).withSegmentSize(64 << 10);

    /** Each sum is the CRC-32 of what the named program makes of the text. */
    @ParameterizedTest
    @CsvSource({
        "V1_0, 1473803046, snappy-java 1.0.5.4",
        "V1_1_0, 1230688160, snappy-java 1.1.2.6 and aircompressor 0.27",
        "V1_1_4, 3106117980, snappy-java 1.1.7.3 and cramjam 2.15",
        "V1_1_9, 2792512152, snappy-java 1.1.10.8",
        "V1_1_10_CRC, 2647506039, Snappy 1.1.10 with SSE 4.2",
        "V1_2, 1363738602, pyarrow 27",
        "V1_2_CRC, 2098056296, Snappy 1.2.2 with SSE 4.2"
    })
    void writesWhatTheRealEncoderDoesAndIsRecognised(Lineage lineage, long sum, String program) {
        assertThat(Slice.of(Snappies.compress(lineage, TEXT)).sum(new CRC32()))
                .as(program)
                .isEqualTo((int) sum);

        byte[] file = Datasets.orc(text -> Snappies.compress(lineage, text), TEXT);
        RoundTrip whole = RoundTrip.of(file, ALL.withSegmentSize(1 << 20));
        RoundTrip inSegments = RoundTrip.of(file, ALL);

        assertThat(whole.streams()).extracting(StreamInfo::encoder).containsExactly(lineage.title);
        assertThat(inSegments.streams()).extracting(StreamInfo::plainLength).containsExactly((long) TEXT.length);
        assertThat(inSegments.packed().length).isLessThan(TEXT.length + 150);
    }

    @Test
    void anotherEncodersStreamStaysFolded() {
        byte[] allLiteral = Samples.concat(new byte[] {60, (byte) (59 << 2)}, new byte[60]);

        assertThat(RoundTrip.of(Datasets.orc(text -> allLiteral, TEXT), ALL).streams())
                .hasToString("[snappy at 11 (written by an unknown encoder)]");
    }

    @Test
    void aStepMustMakeExactlyItsLength() {
        int length = Snappies.compress(Lineage.V1_0, TEXT).length - 3;

        for (int[] forged : new int[][] {{0, length - 1}, {0, length + 1}, {Lineage.values().length, length}}) {
            assertThatThrownBy(() ->
                            ColumnSteps.fold(SnappyTransform.INSTANCE, new byte[] {(byte) forged[0]}, TEXT, forged[1]))
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.kind())
                                    .isEqualTo(forged[0] == 0 ? Refusal.Kind.DAMAGED : Refusal.Kind.TOO_NEW));
        }
    }
}
