package io.refold.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExclusionsTest {
    @ParameterizedTest
    @CsvSource({
        "*.tmp, d/e/a.tmp, true, true",
        "*.tmp, d/a.tmp/x, true, true",
        "cache, d/cache/x, true, true",
        "cache/, d/cache, true, true",
        "cache, d/caches, false, false",
        "ache, d/cache, false, false",
        "e/a, d/e/a, true, true",
        "d/*/x, d/e/f/x, true, true",
        "./a, ./a, true, true",
        "./a, ./d/a, false, false",
        "./a, a, false, true",
        "/home/*, home/me, false, true",
        "*/a, a, false, false",
        "[1] a, d/[1] a, true, true",
        "'', a, false, false"
    })
    void aPatternMatchesAnyRunOfWholeParts(String pattern, String path, boolean onDisk, boolean asMember) {
        Exclusions exclusions = new Exclusions(List.of(pattern));

        assertThat(exclusions.exclude(path)).isEqualTo(onDisk);
        assertThat(exclusions.excludeMember(path)).isEqualTo(asMember);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '', 10",
        "UTF-8, \uFEFF, 13 10",
        "UTF-8, '', 13",
        "UTF-16LE, \uFEFF, 13 10",
        "UTF-16BE, \uFEFF, 10"
    })
    void aListIsReadAsAnyEditorSavesIt(String charset, String mark, String codes) throws IOException {
        String end = codes.replace("13", "\r").replace("10", "\n").replace(" ", "");
        byte[] bytes = (mark + "a b" + end + end + "\u00e9").getBytes(Charset.forName(charset));

        assertThat(NameList.parse(bytes, false)).containsExactly("a b", "\u00c3\u00a9");
    }

    @Test
    void zerosEndNamesOnlyWhenAsked() throws IOException {
        byte[] bytes = "a\nb\r\0\u00ff\0".getBytes(ISO_8859_1);

        assertThat(NameList.parse(bytes, true)).containsExactly("a\nb\r", "\u00ff");
        assertThatThrownBy(() -> NameList.parse(bytes, false)).hasMessageContaining("--null");
    }
}
