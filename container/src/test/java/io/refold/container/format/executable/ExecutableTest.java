package io.refold.container.format.executable;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExecutableTest {
    private static final RefoldOptions SHORT_SEGMENTS =
            RefoldOptions.defaults().withSegmentSize(64 << 10).without(Feature.NUMBERS);

    @ParameterizedTest
    @EnumSource
    void callsOfOneFunctionBecomeAlikeAndConstantsAreStillScanned(Executables.Kind kind) {
        for (BranchFilter processor : BranchFilter.values()) {
            byte[] file = Samples.concat(
                    new byte[3], Executables.of(kind, processor, 100_000, Samples.gzip(Samples.text(1, 5000))));

            RoundTrip filtered = RoundTrip.of(file, SHORT_SEGMENTS);
            RoundTrip plain = RoundTrip.of(file, SHORT_SEGMENTS.without(Feature.EXECUTABLES));

            assertThat(filtered.found("executable")).as(processor.name()).isOne();
            assertThat(filtered.found("gzip")).as(processor.name()).isOne();
            assertThat(filtered.packed().length).as(processor.name()).isLessThan(plain.packed().length / 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyBytesSurviveAFilter(BranchFilter processor) {
        assertThat(RoundTrip.of(Executables.noisy(processor, 1)).found("executable"))
                .isOne();
    }

    @Test
    void damagedHeadersAndFilesCutShortRoundTrip() {
        Random random = new Random(1);
        long found = 0;
        for (int i = 0; i < 240; i++) {
            byte[] file =
                    Executables.of(Executables.Kind.values()[i % 4], BranchFilter.values()[i % 3], 5000, new byte[0]);
            for (int spot = 0; spot < 8; spot++) {
                file[random.nextInt(440)] = (byte) random.nextInt();
            }
            byte[] cut = Arrays.copyOf(file, i % 5 == 0 ? random.nextInt(file.length) : file.length);
            found += RoundTrip.of(cut, RefoldOptions.defaults().withLevel(0)).found("executable");
        }

        assertThat(found).isBetween(80L, 230L);
    }
}
