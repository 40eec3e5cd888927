package io.refold.cli;

import static io.refold.cli.ReportsIT.flatten;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Choosing files and members, comparing, searching, and the reports of all that. */
class ChoosingIT extends Shell {
    private static final String SAME_AS_TAR = """
            same() {
                refold -qa - "$@" | refold -d | tar -t | sort >ours; tar -c "$@" | tar -t | sed 's|^\\./\\(.\\)|\\1|' | sort | diff - ours
            }
            """;

    @BeforeEach
    void makeTree() throws Exception {
        ok(
                "mkdir -p d/cache d/sub/cache; for f in a b.tmp cache/c sub/a sub/cache/e; do echo $f >d/$f; done; ln d/a d/z");
    }

    @Test
    void choosesWhatGnuTarChooses() throws Exception {
        ok(SAME_AS_TAR + """
                printf '*.tmp \\r\\n\\r\\nsub/a\\r\\n' >patterns; echo 1 >"d/$(printf 'new\\nline\\377')"
                same -C d --exclude ./cache --exclude z -X "$PWD/patterns" .
                find d -depth ! -name a -print0 >list
                same --no-recursion --null --files-from list""");
    }

    @Test
    void takesAMountPointAsAnEmptyFolder() throws Exception {
        assumeTrue(run("unshare -rm mount -t tmpfs none d/cache").status() == 0, "mounting is not allowed");

        Result listed = ok("""
                unshare -rm sh -ec 'mount -t tmpfs none d/cache; touch d/cache/inner
                refold -qa - --one-file-system d' | refold -d | tar -t""");

        assertThat(listed.out()).contains("d/cache/\n", "d/sub/cache/e").doesNotContain("inner");
    }

    @Test
    void exclusionsAlsoServeExtractingAndFolders() throws Exception {
        ok("refold -qa x.rfd d; refold -qx x.rfd -C x --exclude cache --exclude a");
        assertThat(ok("find x -type f | sort; cat x/d/z").out()).isEqualTo("x/d/b.tmp\nx/d/z\na\n");

        run("refold -r --rm -X missing d").failedWith("missing: No such file");
        ok("refold -qr --exclude cache --exclude '*.tmp' d; refold -qdrf --rm --exclude sub/a d");
        assertThat(ok("find d -name '*.rfd'").out()).isEqualTo("d/sub/a.rfd\n");
    }

    @Test
    void comparingNamesWhatDiffers() throws Exception {
        ok("refold -qa d/x.rfd --exclude '*.tmp' d; refold --compare d/x.rfd --exclude '*.tmp' d");
        ok("cp -p d/sub/a time; echo sub/b >d/sub/a; touch -r time d/sub/a; rm d/cache/c");

        Result text = run("refold -q --compare d/x.rfd d").failedWith();
        Result json = run("refold -q --json --compare d/x.rfd d/sub").failedWith();

        assertThat(text.out()).isEqualTo("new: d/b.tmp\nmissing: d/cache/c\nchanged: d/sub/a (contents)\n");
        assertThat(flatten(json.out()))
                .containsEntry("/files/0/ok", "false")
                .containsEntry("/files/0/differences/0/name", "d/sub/a")
                .containsEntry("/files/0/differences/0/change", "changed")
                .doesNotContainKey("/files/0/differences/1/name");
    }

    @Test
    void printsAMemberAndSearchesArchives() throws Exception {
        ok("echo 1 >'d/[a]'; refold -qa 1.rfd d; tar -I refold -cf 2.rfd d/sub");

        assertThat(ok("refold -xc 1.rfd d/z; refold -xc 1.rfd 'd/[a]'").out()).isEqualTo("a\n1\n");
        assertThat(run("refold -l 1.rfd 2.rfd '*/e' d/a nothing")
                        .failedWith("nothing: not in any archive")
                        .out())
                .matches("1.rfd: -rw.* d/a\n1.rfd: -rw.* d/sub/cache/e\n2.rfd: -rw.* d/sub/cache/e\n");
    }

    @Test
    void jsonTellsWhetherAnArchiveWasWritten() throws Exception {
        assertThat(flatten(run("refold --json -a x.rfd d missing").out()))
                .containsEntry("/files/0/ok", "false")
                .containsEntry("/files/0/written", "true")
                .containsEntry("/files/0/member_count", "10")
                .containsEntry("/files/0/packed_bytes", Long.toString(size("x.rfd")))
                .containsEntry("/files/0/faults/0/name", "missing")
                .doesNotContainKey("/files/0/error");
        assertThat(flatten(run("refold --json -a x.rfd d").out()))
                .containsEntry("/files/0/written", "false")
                .containsKey("/files/0/error");
        assertThat(flatten(run("refold --json -x x.rfd d/sub/a").out()))
                .containsEntry("/files/0/member_count", "0")
                .containsEntry("/files/0/faults/0/name", "d/sub/a");
        assertThat(flatten(run("refold --json -t x.rfd d/a").out()))
                .containsEntry("/files/0/ok", "true")
                .containsEntry("/files/1/ok", "false");
    }
}
