package io.refold.container.restore;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.RecentCoded;
import org.junit.jupiter.api.Test;

class StepDecoderTest {
    @Test
    void aStepWithAnUnknownIdIsNewerWhateverItsFields() {
        byte[] idAlone = {2, (byte) 0xFF, 0x7F, 0, 0};
        StepDecoder steps = new StepDecoder(Slice.of(idAlone), Slice.EMPTY, new RecentCoded());

        assertThatThrownBy(steps::next).isInstanceOf(Refusal.class).hasMessageStartingWith("unknown transform 16383");
    }
}
