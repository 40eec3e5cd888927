package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BaseIT extends Shell {
    @BeforeEach
    void packTwoVersions() throws Exception {
        ok("""
            seq 1 40000 | gzip -n >old.gz; { seq 1 20000; echo new; seq 20001 40000; } | gzip -n >new.gz
            refold -q old.gz; refold -q --base old.gz.rfd new.gz""");
    }

    @Test
    void aNewVersionCostsItsChangesAndNamesItsBase() throws Exception {
        assertThat(size("new.gz.rfd")).isLessThan(size("old.gz.rfd") / 20);
        ok("refold -dc --base old.gz.rfd new.gz.rfd | cmp - new.gz");

        String hash = ok("sha256sum old.gz.rfd").out().substring(0, 64);
        assertThat(ok("refold -l new.gz.rfd").out()).contains(hash);
        assertThat(ok("refold -l --json --base old.gz.rfd new.gz.rfd").out())
                .contains("\"base\" : \"" + hash, "\"original_bytes\" : " + size("new.gz"));
    }

    @Test
    void eachFaultOfTheBaseHasItsOwnErrorAndLeavesNoOutput() throws Exception {
        ok("refold -q -1 -o other.rfd old.gz; head -c 500 old.gz.rfd >cut.rfd");

        run("refold -d -o out new.gz.rfd").failedWith("name it with --base");
        run("refold -d -o out --base gone.rfd new.gz.rfd").failedWith("--base gone.rfd: No such file");
        run("refold -d -o out --base other.rfd new.gz.rfd").failedWith("wrong base");
        run("refold -d -o out --base cut.rfd new.gz.rfd").failedWith("the base is damaged");
        run("refold -o out --base new.gz.rfd old.gz").failedWith("stand alone");
        assertThat(files()).doesNotContain("out");
    }

    @Test
    void theBaseIsNeitherReplacedNorDeleted() throws Exception {
        byte[] base = Files.readAllBytes(folder.resolve("old.gz.rfd"));
        ok("ln -s old.gz.rfd link");

        run("refold -f --base link old.gz").failedWith("is the base");
        run("refold -f -o link --base old.gz.rfd new.gz").failedWith("is the base");
        assertThat(ok("rm link *.gz; refold -d -r --rm --base old.gz.rfd .").err())
                .contains("is the base, so --rm keeps it");
        assertThat(files()).containsExactlyInAnyOrder("old.gz", "new.gz", "old.gz.rfd");
        assertThat(folder.resolve("old.gz.rfd")).hasBinaryContent(base);
    }
}
