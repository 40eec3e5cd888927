package io.refold.bench.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.refold.bench.support.Cost;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ContendersTest {
    private static final String LOG = """
            compressed ratio: 10.0 cpu=2.5s
            total seen ratio 90:0:100 -inf
            decompression cpu time: 999.5ms
            compressed ratio: 20.0 cpu=500ms
            total seen ratio 170:0:200 -inf
            decompression cpu time: 500\u00b5s
            """;

    @Test
    void splitsThePeersWallTimeByItsCpuTimes() throws IOException {
        Result result = Contenders.readPreflateLog(LOG, 2, new Cost(8, 4, 50));
        assertThat(result.packedBytes()).isEqualTo(170);
        assertThat(result.label()).contains("without JPEG");
        assertThat(result.withTrueSize(190).label()).isEqualTo("preflate-rs");
        assertThat(result.pack().seconds()).isCloseTo(6, within(1e-9));
        assertThat(result.restore().seconds()).isCloseTo(2, within(1e-9));
    }

    @Test
    void refusesARunThatSkippedAFile() {
        assertThatThrownBy(() -> Contenders.readPreflateLog(LOG, 3, Cost.NONE)).hasMessageContaining("2 of 3");
    }
}
