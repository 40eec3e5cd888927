package io.refold.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsTest {
    @Test
    void anExactNameIsNoPattern() {
        Patterns patterns = new Patterns(List.of("g/[2024] report", "h*", "i?"));
        List<String> members = List.of("g/2 report", "./g/[2024] report", "ha", "h*/in", "ia");
        members.forEach(patterns::meet);

        assertThat(members.stream().filter(patterns)).containsExactly("./g/[2024] report", "h*/in", "ia");
    }

    @ParameterizedTest
    @CsvSource({
        "a/b, ./a/b, true",
        "/a/, a/b/c, true",
        "a, ab/c, false",
        "., a, true",
        "*.jpg, a/b.jpg, true",
        "*.jpg, a.jpg.txt, false",
        "20??, 2024/x, true",
        "a*b*c, aXbXbXc, true",
        "[a-c]x, bx, true",
        "[!a-c]x, bx, false",
        "[]], ], true",
        "a[1], a[1], true",
        "a\\*, a*, true",
        "a\\*, ab, false",
        "?, \uD83D\uDE00, true",
        "\uDCC3\uDCA9\uDCFF, \u00E9\uDCFF, true",
        "*a*a*a*a*a*a*a*a*a*a*a*a*b, aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, false"
    })
    void picks(String word, String member, boolean picked) {
        Patterns patterns = new Patterns(List.of(word));

        assertThat(patterns.test(member)).isEqualTo(picked);
        assertThat(patterns.unused().isEmpty()).isEqualTo(picked);
    }
}
