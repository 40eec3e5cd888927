package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** An output is like its input, and never open to more people. */
class MetadataIT extends Shell {
    @Test
    void accessListsAreCarriedAndTheFoldersDefaultIsNot() throws Exception {
        assumeLists();
        Result result = ok("""
                mkdir d; cd d; odd=$(printf 'latin\\351'); echo 1 > masked; echo 2 > "$odd"; echo 3 > plain
                chmod 600 masked; setfacl -m u:1234:rw masked; setfacl -m u:1234:- "$odd"; chmod 664 plain
                setfacl -dm u:4321:rw .; getfacl -n * > ../before
                refold -qr --rm .; getfacl -nc masked.rfd; refold -qdr --rm .; getfacl -n * | diff - ../before
                rm "$odd\"""");
        assertThat(result.out()).contains("user:1234:rw-", "group::---").doesNotContain("4321");
    }

    @Test
    void aListThatCannotBeCarriedLeavesThePrivateOutput() throws Exception {
        assumeLists();
        Result result = ok("""
                mkdir tools; ln -s /bin/false tools/cp; echo 1 > a; chmod 644 a; setfacl -m u:1234:- a
                PATH=$PWD/tools:$PATH refold a; stat -c %a a.rfd""");
        assertThat(result.out()).isEqualTo("600\n");
        assertThat(result.err()).contains("warning: a: its output is private");
        run("PATH=$PWD/tools:$PATH refold -qf --rm a").failedWith("a: is kept");
    }

    /** As in a home folder on macOS, whose cp is not GNU's. */
    @Test
    void aFoldersListThatIsNotHandedDownChangesNothing() throws Exception {
        assumeLists();
        Result result = ok("""
                mkdir tools; ln -s /bin/false tools/cp; echo 1 > a; chmod 644 a; setfacl -m u:1234:- .
                PATH=$PWD/tools:$PATH refold --rm a; stat -c %a a.rfd""");
        assertThat(result.out()).isEqualTo("644\n");
        assertThat(result.err()).doesNotContain("warning");
    }

    @Test
    void aDeniedGroupThatCannotBeKeptDoesNotJoinTheOthers() throws Exception {
        String limited = "setpriv --bounding-set=-chown --inh-caps=-all ";
        assumeTrue(
                run("echo 1 > a; chgrp 1234 a; chmod 615 a; " + limited + "true")
                                .status()
                        == 0,
                "needs root");
        assertThat(ok(limited + "refold -q a; stat -c %a a.rfd").out()).isEqualTo("601\n");
    }

    @Test
    void extendedAttributesAreCarried() throws Exception {
        byte[] value = "https://example.org/a".getBytes(StandardCharsets.US_ASCII);
        writeNoise("a", 10);
        assumeTrue(Files.getFileStore(folder).supportsFileAttributeView("user"), "no extended attributes here");
        Files.setAttribute(folder.resolve("a"), "user:origin", value);
        ok("chmod 444 a; refold -q --rm a; refold -qd a.rfd");
        assertThat(Files.getAttribute(folder.resolve("a"), "user:origin")).isEqualTo(value);
    }

    @Test
    void timesOutsideJavasRangeAreKept() throws Exception {
        ok("""
                echo 1 > old; echo 2 > far; touch -d '1965-03-01 12:00:00.5' old; touch -d 2300-01-01 far
                stat -c %y old far > before; refold -q --rm old far; refold -qd old.rfd far.rfd
                stat -c %y old far | diff - before""");
    }

    private void assumeLists() throws Exception {
        assumeTrue(run("touch probe; setfacl -m u:1234:r probe").status() == 0, "no setfacl or no lists here");
    }
}
