package io.refold.cli.args;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.cli.args.WindowsWords.Word;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsWordsTest {
    @Test
    void quotesAndBackslashesAreReadAsWindowsReadsThem() {
        assertThat(WindowsWords.split("""
                        a  "b c"\t"" d\\\\e "f\\\\" g\\"h "i""j" \\\\?\\k""").stream().map(Word::text))
                .containsExactly("a", "b c", "", "d\\\\e", "f\\", "g\"h", "i\"j", "\\\\?\\k");
        assertThat(WindowsWords.split("\"*.a\" \"b c\"*"))
                .containsExactly(new Word("*.a", false), new Word("b c*", true));
    }

    @Test
    void theWordsBeginAfterTheProgram() {
        for (String start : List.of("java -Xmx1g -cp \"a b\" p.Main", "java -jar x.jar", "java --module=m/p.Main")) {
            assertThat(WindowsWords.afterProgram(WindowsWords.split(start + " -jar 日本.png"), "p.Main"))
                    .contains(List.of(new Word("-jar", false), new Word("日本.png", false)));
        }
        assertThat(WindowsWords.afterProgram(WindowsWords.split("java @all a"), "p.Main"))
                .isEmpty();
    }

    @Test
    void onlyStarsAndQuestionMarksAreWildcards(@TempDir Path folder) throws IOException {
        for (String name : List.of("[2024] a.PNG", "2 b.png")) {
            Files.createFile(folder.resolve(name));
        }
        assertThat(WindowsWords.expand(new Word(folder + "/[2024]*.png", true)))
                .containsExactly(folder + "/[2024] a.PNG");
        assertThat(WindowsWords.expand(new Word(folder + "/?.png", true))).containsExactly(folder + "/?.png");
    }
}
