package io.refold.cli.args;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Refold;
import io.refold.RefoldOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    /** A promise: this list may only grow. */
    private static final String RELEASED = """
            -d --restore --decompress -t --test -l --list --check --salvage -r --recursive -c --stdout -o --output
            -f --force -k --keep --rm --level --fast --best --ultra --seekable --compatible --parity --repair --jpeg --webp --no-webp
            --max-depth --max-chain --no-verify --serve --estimate --base --checksum -a --archive -x --extract -C --directory
            --compare --exclude -X --exclude-from --files-from --null --no-recursion --one-file-system
            --range --baseline --json -T --threads -M --memory -q --quiet -v --verbose -h --help -V --version""";

    @Test
    void everyReleasedFlagExistsAndIsDocumented() throws IOException {
        String[] spellings = Arrays.stream(Flag.values())
                .flatMap(flag -> Arrays.stream(flag.spellings()))
                .toArray(String[]::new);
        assertThat(spellings).containsExactlyInAnyOrder(RELEASED.split("\\s"));
        assertThat(Syntax.help()).contains(spellings);
        assertThat(Files.readString(Path.of("../docs/command.md"))).contains(spellings);
    }

    @ParameterizedTest
    @CsvSource({
        "-0, 0",
        "-19c, 19",
        "-c12k, 12",
        "-1 -19, 19",
        "--level 3, 3",
        "--best -1, 1",
        "--ultra -1, 1",
        "--best --fast, 1",
        "--fast -5, 5",
        "-T2 -1, 1",
        "-1 -T 12, 1"
    })
    void levelsCombineWithOtherFlags(String line, int level) throws IOException {
        byte[] sample = Files.readAllBytes(Path.of("../samples/library.jar"));
        assertThat(Refold.pack(sample, parse(line).options()))
                .isEqualTo(Refold.pack(sample, RefoldOptions.defaults().withLevel(level)));
    }

    @Test
    void valuesAndNamesAreNotTakenForFlags() {
        assertThat(parse("--seekable 64K").paths()).containsExactly("64K");
        assertThat(parse("a -k @b -- -19 --rm").paths()).containsExactly("a", "@b", "-19", "--rm");
        assertThat(parse("-fo -5 a").output()).isEqualTo("-5");
        assertThat(parse("-foout9 a").output()).isEqualTo("out9");
        assertThat(parse("-dM1G").memory()).isEqualTo(new MemoryLimit(1 << 30));
        assertThat(parse("-dc --range 1KiB:2mb").range()).isEqualTo(new Range(1024, 2 << 20));
    }

    @Test
    void theLastOfTwoContraryFlagsCounts() {
        assertThat(parse("--rm -k a").has(Flag.REMOVE)).isFalse();
        assertThat(parse("-k --rm -k --rm a").has(Flag.REMOVE)).isTrue();
        assertThat(parse("--ultra --best").has(Flag.ULTRA)).isFalse();
        assertThat(parse("--best --ultra").has(Flag.ULTRA)).isTrue();
        assertThat(parse("-3 --best").has(Flag.BEST)).isTrue();
        assertThat(parse("-o x -o y").output()).isEqualTo("y");
        assertThat(parse("--best -d").mode()).isEqualTo(Mode.RESTORE);
        assertThat(parse("-dt").mode()).isEqualTo(Mode.TEST);
    }

    @ParameterizedTest
    @CsvSource({
        "-20, from 0 to 19",
        "-y, unknown option -y",
        "-T, Missing",
        "-T two, whole number",
        "-M 1M, at least 128MiB",
        "-M 99999999999T, too large",
        "-M 12parsecs, expected a size",
        "--seekable=0, frame size",
        "--jpeg png, builtin or lepton",
        "--rm=false a, --rm",
        "--force=false a, --force",
        "--rm -c a, --rm cannot be combined with -c",
        "--rm -d --range 0:1 -o b a, --rm cannot be combined with --range",
        "--parity -c a, --parity needs an output that is a file",
        "--parity=0 a, --parity 0: expected 1 to 100",
        "--repair -o b a, --repair cannot be combined with -o",
        "--rm --salvage a, --rm cannot be combined with --salvage",
        "--check -d, --check cannot be combined with -d",
        "--serve --best, --serve cannot be combined with --best",
        "--serve a, --serve needs no files",
        "--json a, --json needs",
        "--json -a - a, --json needs standard output",
        "--json -xc a b, --json needs standard output",
        "--exclude x a, --exclude needs",
        "-r --files-from x a, --files-from needs",
        "-a --null x a, --null needs",
        "--compare --rm x a, --compare cannot be combined with --rm",
        "-a x --files-from - -X -, only once",
        "-x -X -, only once",
        "-c --range 0:1 a, --range needs -d",
        "-d --range 0:1 a, --range needs -c or -o",
        "-dc --range 5 a, START:LENGTH"
    })
    void nonsenseIsRefused(String line, String message) {
        assertThatThrownBy(() -> parse(line)).isInstanceOf(UsageException.class).hasMessageContaining(message);
    }

    @Test
    void aSuggestedMemoryLimitLeavesTheLibraryEnough() {
        for (long needed = 1; needed < 1L << 40; needed = needed * 3 + 1) {
            assertThat(MemoryLimit.leaving(needed).library()).isGreaterThanOrEqualTo(needed);
        }
    }

    private static Arguments parse(String line) {
        return new Arguments(line.split(" "));
    }
}
