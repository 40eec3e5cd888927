package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.refold.archive.files.ExtendedAttributes;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An original goes only when all that brings it back, metadata included, is on a disk and stays there. */
class DeletingIT extends Shell {
    /** The dependants sort before and after their base, and one lies in another folder. */
    private static final String VERSIONS = """
            mkdir -p d/sub; for name in a m sub/z; do { seq 9000; echo $name; } > d/$name; done; cp -R d copy
            refold -q -1 --rm d/m; refold -q --rm --base d/m.rfd d/a d/sub/z
            """;

    @Test
    void aFolderIsRestoredWithTheBasesInIt() throws Exception {
        assertThat(ok(VERSIONS + "refold -qtr d; refold -qdr --rm d; diff -r copy d")
                        .err())
                .isEmpty();
    }

    @Test
    void aBaseStaysWhileAFileNeedsIt() throws Exception {
        assertThat(ok(VERSIONS + "refold -d --rm d/m.rfd").err())
                .contains("d/m.rfd: is the base of d/a.rfd, so --rm keeps it");
        run("mv d/a.rfd .; refold -qrf d").failedWith("d/m.rfd: is the base of d/sub/z.rfd");
        // Salvage needs it too.
        run("truncate -s -1 d/sub/z.rfd; refold -qdr --rm d").failedWith("z.rfd: truncated");
        ok("refold -dc --base d/m.rfd a.rfd | cmp - copy/a");
    }

    @Test
    void aBaseMustBeAFileThatStays() throws Exception {
        ok("seq 9000 > a; cp a b; refold -q a");
        run("cat a.rfd | refold --rm --base /dev/stdin b").failedWith("not a file on a disk");
        run("cat a.rfd | refold -a x.rfd --rm --base /dev/stdin b").failedWith("not a file on a disk");
        run("cp a.rfd gone; exec 3< gone; rm gone; refold --rm --base /dev/fd/3 b")
                .failedWith("No such file");
        // The access lists are looked up after the base is loaded.
        run("""
                mkdir tools; printf '#!/bin/sh\\n[ "$1" != -dilnq ] || rm -f a.rfd; exec /bin/ls "$@"' > tools/ls; chmod +x tools/ls
                PATH=$PWD/tools:$PATH refold --rm --base a.rfd b""").failedWith("a.rfd has changed or gone");
        assertThat(files()).contains("b");
    }

    @Test
    void allThatIsNeededIsSyncedBeforeTheOriginalGoes() throws Exception {
        assumeTrue(run("strace -o /dev/null true").status() == 0, "no strace here");
        String calls = ok("""
                mkdir -p bases out/new; seq 900 > a; refold -q a -o bases/base.rfd
                strace -fy --seccomp-bpf -e trace=fsync,unlink,unlinkat -o calls refold -q --rm --base bases/base.rfd a -o out/new/a.rfd
                sed '/unlink.*"a"/q' calls""").out();
        assertThat(calls).contains("/bases/base.rfd>", "/bases>", "/out/new/a.rfd>", "/out/new>", "/out>", "\"a\"");
    }

    @Test
    void memoryIsNoDisk() throws Exception {
        assumeTrue(
                ok("stat -fc %T . /dev/shm || true").out().matches("(?!tmpfs).*\ntmpfs\n"), "no memory beside a disk");
        run("""
                out=$(mktemp -d /dev/shm/refold.XXXXXX); trap 'rm -r "$out"' EXIT
                echo 1 > a; refold --rm a -o "$out/a.rfd\"""").failedWith("is in memory and not on a disk");
        assertThat(files()).containsExactly("a");
    }

    @Test
    void metadataThatIsNotCarriedKeepsTheOriginal() throws Exception {
        run("echo 1 > a; chmod 4755 a; refold --rm a").failedWith("a: is kept, since a.rfd lacks its permissions");
        assertThat(files()).containsExactlyInAnyOrder("a", "a.rfd");
    }

    @Test
    void runningAgainFinishesWithTheMetadataOfToday() throws Exception {
        ok("echo 1 > a; refold -q a; chmod 640 a; touch -d @1000 a; refold -q --rm a");
        assertThat(files()).containsExactly("a.rfd");
        assertThat(ok("stat -c '%a %Y' a.rfd").out()).isEqualTo("640 1000\n");
    }

    @Test
    void anAttributeThatOnlyAnArchiveCarriesKeepsTheOriginal() throws Exception {
        ok("echo 1 > a");
        try {
            ExtendedAttributes.set(folder.resolve("a"), "trusted.hold", "2035");
        } catch (IOException e) {
            abort("needs root");
        }
        run("refold --rm a").failedWith("lacks its extended attribute trusted.hold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-qa", "-qaf"})
    void anArchiveThatWasStoppedWhileDeletingIsFinished(String flags) throws Exception {
        ok("""
                mkdir -p d/sub e; echo 1 > d/a; ln d/a d/sub/hard; echo 2 > d/sub/b; echo 3 > f; mkdir copy; cp -a d e f copy
                refold -qa x.rfd d e f; cp x.rfd before; rm -r d/a e f""");
        ok("refold " + flags + " x.rfd --rm d e f; cmp x.rfd before");
        assertThat(files()).containsExactlyInAnyOrder("x.rfd", "before", "copy");
        ok("refold -qx x.rfd -C out; diff -r copy out");
    }

    @Test
    void anArchiveWithTheOnlyCopyIsNeverReplaced() throws Exception {
        ok("mkdir d; echo 1 > d/a; echo 2 > d/b; refold -qa x.rfd d; cp x.rfd before; echo 3 > d/b");
        run("refold -a x.rfd --rm d").failedWith("does not hold d/b as it is now (contents); -f overwrites it");
        run("rm d/a; refold -af x.rfd --rm d").failedWith("may have the only copy of d/a, so use another name");
        run("refold -af x.rfd --rm d/b").failedWith("use another name");
        run("truncate -s -40 x.rfd before; refold -af x.rfd --rm d").failedWith("x.rfd: ");
        ok("cmp x.rfd before; echo junk > x.rfd; refold -af x.rfd --rm d; test ! -e d");
    }
}
