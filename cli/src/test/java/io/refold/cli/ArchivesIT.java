package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ArchivesIT extends Shell {
    @BeforeEach
    void makeTree() throws Exception {
        ok("mkdir -p d/sub; cp \"$S/report.docx\" d/sub; echo a >d/a.txt; echo b >d/sub/b.txt; ln -s a.txt d/link");
    }

    @Test
    void archivesListsAndExtracts() throws Exception {
        assertThat(ok("refold -a a.tar.rfd d").err()).matches("a.tar.rfd: 6 members, .* saved \\d\\d\\.\\d%\n");
        assertThat(ok("refold -l a.tar.rfd | cut -d: -f2 | cut -c4-").out())
                .isEqualTo("d/\nd/a.txt\nd/link -> a.txt\nd/sub/\nd/sub/b.txt\nd/sub/report.docx\n");
        assertThat(ok("refold -l --json a.tar.rfd").out()).contains("\"formats\"", "\"type\" : \"symbolic_link\"");
        ok("mkdir t; tar -I refold -xf a.tar.rfd -C t; diff -r d t/d; cat a.tar.rfd | refold -xC x; diff -r d x/d");

        run("refold -qx a.tar.rfd -C some '*.txt' nothing").failedWith("nothing: not in the archive");
        assertThat(ok("find some -type f | sort").out()).isEqualTo("some/d/a.txt\nsome/d/sub/b.txt\n");
        run("refold -qx a.tar.rfd -C some d/sub/").failedWith("d/sub/b.txt: already exists");
    }

    @Test
    void readsWhatTarMade() throws Exception {
        assertThat(ok("tar -I refold -cf a.tar.rfd d; refold -l a.tar.rfd")
                        .out()
                        .lines())
                .hasSize(6);
        ok("refold -x a.tar.rfd -C x; diff -r d x/d");
    }

    @Test
    void deletesOnlyWhenAllIsArchived() throws Exception {
        run("cp -a d copy; refold -qa --rm d/a.tar.rfd d missing")
                .failedWith("missing: No such file", "nothing was deleted");
        ok("diff -r -x a.tar.rfd d copy; refold -qaf --rm d/a.tar.rfd d");

        assertThat(ok("ls d").out()).isEqualTo("a.tar.rfd\n");
        ok("refold -x d/a.tar.rfd -C x; diff -r copy x/d");
    }

    @Test
    void worksAgainstABaseAndNeverLosesIt() throws Exception {
        ok("refold -a d/old.rfd d; cp -a d copy");
        run("refold -af --base d/old.rfd d/old.rfd d").failedWith("is the base");
        ok("refold -qa --rm --base d/old.rfd new.rfd d");
        assertThat(ok("ls d").out()).isEqualTo("old.rfd\n");

        run("refold -qx new.rfd").failedWith("name it with --base");
        run("refold -qxf --base d/old.rfd new.rfd").failedWith("would replace the base");
        ok("diff -r copy d");
    }

    @Test
    void neverTakesInItselfNorReplacesAnotherFile() throws Exception {
        assertThat(ok("refold -a - -C d . >d/self.rfd; refold -l d/self.rfd").out())
                .contains(" sub/b.txt")
                .doesNotContain("self");
        run("refold -af d/a.txt d/sub").failedWith("the name of the archive comes first");
        run("refold -af d/self.rfd d/self.rfd").failedWith("is also an input");
    }
}
