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
    void anIncrementListsChecksumsAndGetsPastDamageInItsBase() throws Exception {
        ok("""
            mkdir d; head -c 200000 /dev/urandom >d/a; head -c 200000 /dev/urandom >d/b
            refold -qa --seekable=256K full.rfd d; mv d/a d/moved; cp new.gz d/new
            refold -qa --checksum --base full.rfd next.rfd d""");
        assertThat(size("next.rfd")).isLessThan(size("new.gz") + 2000);
        assertThat(ok("refold -l --json --base full.rfd next.rfd").out())
                .contains(ok("sha256sum d/* | cut -c-64").out().lines().toList());

        ok("dd if=/dev/zero of=full.rfd bs=4096 seek=2 count=1 conv=notrunc");
        assertThat(ok("! refold -x --base full.rfd next.rfd -C out").err())
                .contains("d/moved: lost", "try --repair on the base");
        ok("cmp d/b out/d/b; cmp d/new out/d/new; test ! -e out/d/moved");
        run("refold -a --base full.rfd later.rfd d").failedWith("the base is damaged");
    }

    @Test
    void aBaseThatIsOnlyPartlyUsedIsSaidToBe() throws Exception {
        assertThat(ok("head -c 9M /dev/zero | refold -1 >big.rfd; refold -M 128M -f --base big.rfd new.gz")
                        .err())
                .contains("big.rfd: only the start of this base");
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
