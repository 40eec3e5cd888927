package io.refold.cli.show;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void sizesFitTheirColumn() {
        assertThat(Text.size(1023)).isEqualTo("1023 B");
        assertThat(Text.size(1536)).isEqualTo("1.5 KiB");
        assertThat(Text.size(1_048_570)).isEqualTo("1.0 MiB");
        assertThat(Text.size(Long.MAX_VALUE)).isEqualTo("8.0 EiB");
    }

    @Test
    void savingsHaveNoNegativeZero() {
        assertThat(Text.saving(1000, 254)).isEqualTo("74.6%");
        assertThat(Text.saving(1000, 1005)).isEqualTo("-0.5%");
        assertThat(Text.saving(1_000_000, 1_000_020)).isEqualTo("0.0%");
        assertThat(Text.saving(0, 11)).isEqualTo("-");
    }

    @Test
    void onlyCharactersThatCouldMisleadAreSpelledOut() {
        assertThat(Text.plain("a b/é📄\t\177\u009B\u2028")).isEqualTo("a b/é📄\\x09\\x7f\\x9b\\u{2028}");
    }
}
