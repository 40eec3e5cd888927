package io.refold.cli.show;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BarTest {
    @Test
    void aLineFillsItsWidthAndNoMore() {
        assertThat(Bar.line("Packing", 400, 100, 21, 44)).isEqualTo("Packing  25% [==       ] 400 B, 0:01:03 left");
        assertThat(Bar.line("Packing", -1, 100, 3661, 25)).isEqualTo("Packing 100 B, 1:01:01   ");
        assertThat(Bar.line("Packing", 400, 999, 1, 12)).isEqualTo("Packing 100%");
    }
}
