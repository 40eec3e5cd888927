package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No original is lost, and no partial file has a final name. */
class FaultsIT extends Shell {
    /** Starts a run that has made its temporary file and waits for input on descriptor 3. */
    private static final String WAITING_RUN = """
            mkfifo pipe; env --default-signal=INT refold -q -o out < pipe & pid=$!
            exec 3> pipe; rm pipe; echo first >&3
            until [ -e .refold-*.part ]; do kill -0 $pid; sleep 0.02; done
            """;

    @Test
    void aFullDiskKeepsTheInputAndTheOldOutput() throws Exception {
        writeNoise("a", 300_000);
        run("echo old > a.rfd; ulimit -f 100; refold -f --rm a").failedWith("a.rfd: File too large");
        assertThat(files()).containsExactlyInAnyOrder("a", "a.rfd");
        assertThat(folder.resolve("a.rfd")).hasContent("old");
        run("refold -c a a > /dev/full").failedWith("(stdout): No space left on device");
        run("refold --check --json a > /dev/full").failedWith("(stdout): No space left on device");
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() throws Exception {
        writeNoise("a", 300_000);
        run("{ refold -c a a || echo $? > status; } | head -c 1 > /dev/null; exit $(cat status)")
                .failedWith();
        run("refold -q a; { refold -dc a.rfd || echo $? > status; } | head -c 1 > /dev/null; exit $(cat status)")
                .failedWith();
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143"})
    void aSignalLeavesNothingBehind(String signal, int status) throws Exception {
        assertThat(run(WAITING_RUN + "kill -" + signal + " $pid; wait $pid").status())
                .isEqualTo(status);
        assertThat(files()).isEmpty();
    }

    @Test
    void aKilledRunLeavesOnlyATemporaryFileThatLaterRunsIgnore() throws Exception {
        ok(WAITING_RUN + "kill -KILL $pid; wait $pid || refold -r .");
        assertThat(files()).singleElement().asString().matches("\\.refold-.*\\.part");
    }

    @Test
    void ofTwoRunsForOneNameTheSlowerFails() throws Exception {
        run(WAITING_RUN + "echo second | refold -q -o out; exec 3>&-; wait $pid")
                .failedWith("out: already exists");
        assertThat(ok("refold -dc out").out()).isEqualTo("second\n");
        assertThat(files()).containsExactly("out");
    }

    @Test
    void anInputThatChangesIsKeptAndHasNoOutput() throws Exception {
        writeNoise("a", 3_000_000);
        Process process = prepare("exec refold --rm a").start();
        while (process.isAlive()) {
            Files.write(folder.resolve("a"), new byte[1], StandardOpenOption.APPEND);
            Thread.sleep(1);
        }
        assertThat(process.errorReader().lines()).containsExactly("refold: a: changed while it was being read");
        assertThat(process.exitValue()).isEqualTo(1);
        assertThat(files()).containsExactly("a");
    }

    @Test
    void hardLinksAreKeptUnlessForced() throws Exception {
        writeNoise("a", 3_000_000);
        assertThat(ok("ln a b; ln a c; refold -r --rm .").err())
                .contains("warning: ./a: skipped, it has other hard links")
                .endsWith("total: 0 files; 3 skipped\n");
        assertThat(files()).containsExactlyInAnyOrder("a", "b", "c");
        // Removing one is no change to the others.
        ok("refold -f -T3 --rm a b c");
        assertThat(files()).containsExactlyInAnyOrder("a.rfd", "b.rfd", "c.rfd");
    }

    @Test
    void unreadableFilesFailAloneAndInOrder() throws Exception {
        String plainUser = ok("id -u").out().equals("0\n") ? "setpriv --bounding-set=-all --inh-caps=-all " : "";
        ok("mkdir -p d/closed; echo 1 > d/a; echo 2 > d/b; chmod 0 d/a d/closed");
        assumeTrue(run(plainUser + "cat d/a").err().contains("Permission denied"), "root cannot drop its rights here");
        run(plainUser + "refold -qr --rm missing '' d")
                .failedWith(
                        "missing: No such file",
                        ": No such file",
                        "d/a: Permission denied",
                        "d/closed: Permission denied");
        assertThat(ok("chmod 700 d/closed; ls -A d").out()).isEqualTo("a\nb.rfd\nclosed\n");
    }

    @Test
    void foldersDoNotLeadIntoLinksOrFifos() throws Exception {
        Result result = ok(
                "mkdir d; echo 1 > d/a; ln -s . d/cycle; ln -s loop d/loop; mkfifo d/pipe; refold -r --rm d; ls -A d");
        assertThat(result.out()).isEqualTo("a.rfd\ncycle\nloop\npipe\n");
        assertThat(result.err()).contains("d/cycle: skipped, a symbolic link", "d/pipe: skipped, not a regular file");
        run("ln -s d/a.rfd link; refold --rm d/loop d/pipe link d")
                .failedWith(
                        "d/loop: Too many levels",
                        "d/pipe: not a regular file",
                        "link: not a regular file",
                        "d: is a folder");
    }

    @Test
    void namedFifosAreReadAndWrittenInPlace() throws Exception {
        Result result = ok("mkfifo in out; echo text > in & refold -qf in -o out & refold -d < out; wait; test -p out");
        assertThat(result.out()).isEqualTo("text\n");
        run("echo 1 > a; refold --rm a -o /dev/null").failedWith("/dev/null: cannot be read back");
        assertThat(files()).contains("a");
    }

    @Test
    void noOutputLandsOnAnInput() throws Exception {
        ok("echo original > a; ln -s a link; ln a a.rfd");
        run("refold -f --rm a -o link").failedWith("link: is also an input");
        run("refold -f --rm a").failedWith("a.rfd: is also an input");
        run("refold < a >> a").failedWith("(stdout): is also an input");
        assertThat(folder.resolve("a")).hasContent("original");
        run("echo one > b; echo two > b.rfd; refold -qf --rm b b.rfd").failedWith("b.rfd: is also an input");
        assertThat(ok("cat b; refold -dc b.rfd.rfd").out()).isEqualTo("one\ntwo\n");
    }

    @Test
    void badPackedFilesAreNamedAndKept() throws Exception {
        run("""
                refold -c "$S/library.jar" > good.rfd; head -c 1000 good.rfd > cut.rfd; echo some text > alien.rfd
                cp good.rfd bare; cp good.rfd junk.rfd; echo junk >> junk.rfd
                refold -qd --rm cut.rfd alien.rfd junk.rfd bare good.rfd""")
                .failedWith(
                        "cut.rfd: truncated", "alien.rfd: not a", "junk.rfd: damaged", "bare: does not end in .rfd");
        assertThat(files()).containsExactlyInAnyOrder("cut.rfd", "alien.rfd", "junk.rfd", "bare", "good");
    }

    @Test
    void oddNamesWorkInTheCLocale() throws Exception {
        Result result = ok("""
                here=$(printf 'f\\303\\266lder'); mkdir "$here"; cd "$here"
                for name in 'two words' -dash @at '*' '${user.home}' 'line\\nbreak' '\\033[31m' '\\303\\251\\360\\237\\223\\204' 'latin\\351' $(printf %0251d 0); do
                    echo "$name" > "./$(printf -- "$name")"
                done
                cp -R . ../before
                refold --rm -- *; ls -b | grep -vc 'rfd$' || true
                refold -qdr --rm .; diff -r . ../before""");
        assertThat(result.out()).isEqualTo("0\n");
        assertThat(result.err()).hasLineCount(10).doesNotContain("\033").contains("line\\x0abreak.rfd", "é📄.rfd");
    }

    @Test
    void aWorkingFolderWhoseNameIsNoTextIsNotTakenForItsSibling() throws Exception {
        Result result = ok("""
                latin=$(printf 'caf\\351') sibling=$(printf 'caf\\357\\277\\275')
                mkdir "$latin" "$sibling"; echo right > "$latin/a"; echo wrong > "$sibling/a"; cd "$latin"
                refold --rm a; refold -qd a.rfd -o b; cat b; ls . "../$sibling" | grep -v :
                cd ..; rm -r "$latin\"""");
        assertThat(result.out()).isEqualTo("right\na.rfd\nb\n\na\n");
        assertThat(result.err()).matches("a: .* in a.rfd\n");
    }

    @Test
    void theNameOfADescriptorIsWrittenInPlace() throws Exception {
        ok("""
                echo text | refold > a.rfd; echo log > log; ln -s /dev/stdout link
                refold -qdf a.rfd -o /dev/stdout >> log; refold -qdf a.rfd -o /dev/fd/3 3>> log
                { refold -qd a.rfd -o link; echo end; } > other""");
        assertThat(folder.resolve("log")).hasContent("log\ntext\ntext");
        assertThat(folder.resolve("other")).hasContent("text\nend");
        run("refold -df a.rfd -o /dev/fd/3 3< log").failedWith("/dev/fd/3: Bad file descriptor");
    }

    @Test
    void aBadFlagExitsWithOne() throws Exception {
        run("refold --nonsense").failedWith("unknown option --nonsense");
    }
}
