package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

class ParityIT extends Shell {
    private static final String ZERO =
            "zero() { dd if=/dev/zero of=$1 bs=4096 seek=$2 count=1 conv=notrunc 2>/dev/null; }\n";

    @Test
    void par2RepairsFromOursAndWeFromItsVolumes() throws Exception {
        assumeTrue(run("command -v par2").status() == 0, "par2 is not installed");
        writeNoise("a", 600_001);
        ok(ZERO + """
                refold -q --parity a; cp a.rfd good
                zero a.rfd 0; zero a.rfd 70; truncate -s -5000 a.rfd
                par2 repair -q a.rfd.par2; cmp a.rfd good; rm a.rfd.*
                par2 create -q -s1004 -r5 a.rfd; refold -t a.rfd; rm a.rfd.vol00+*
                zero a.rfd 0; zero a.rfd 70; truncate -s -5000 a.rfd
                refold --repair a.rfd; cmp a.rfd good""");
    }

    @Test
    void aStoreIsProtectedScrubbedAndRepaired() throws Exception {
        writeNoise("noise", 100_000);
        ok("""
                mkdir d; cp noise d/new; chmod 640 d/new; refold -q -o d/old.rfd noise; cp d/old.rfd good
                refold -qr --rm --parity=10 d; refold -qr --parity d; refold -qr d""");
        assertThat(folder.resolve("d").toFile().list())
                .containsExactlyInAnyOrder("new.rfd", "new.rfd.par2", "old.rfd", "old.rfd.par2");
        assertThat(size("d/old.rfd.par2")).isBetween(12_000L, 15_000L);

        run(ZERO + "zero d/old.rfd 0; zero d/new.rfd.par2 1; refold -qtr d")
                .failedWith("new.rfd: is sound, but its parity is damaged; --repair", "try --repair");
        assertThat(ok("refold --repair -r d; refold -qtr d; cmp d/old.rfd good").err())
                .contains("old.rfd: repaired from its parity", "new.rfd: OK, and its damaged parity was written anew");
        assertThat(ok("ls -l d/new.rfd.par2").out()).startsWith("-rw-r-----");
    }

    @Test
    void nothingIsDeletedWithoutItsParity() throws Exception {
        ok("mkdir d; cp \"$S/chart.png\" a; cp a d; echo mine >a.rfd.par2; mkdir -p x.rfd.par2/in");
        run("refold -q --rm --parity a").failedWith("a.rfd.par2: already exists");
        run("refold -qf --rm --parity -a x.rfd d").failedWith("directory");
        ok("cmp a d/a; rm -r *.par2; refold -q --rm --parity a; refold -qf --rm --parity -a x.rfd d");
        assertThat(files()).containsExactlyInAnyOrder("a.rfd", "a.rfd.par2", "x.rfd", "x.rfd.par2");
    }

    @Test
    void parityThatIsOutOfDateIsNamedAndNeverUsed() throws Exception {
        assertThat(ok("echo one >a; refold -q --parity a; echo two >a; refold -f a")
                        .err())
                .contains("is out of date");
        run("refold --repair a.rfd").failedWith("its parity is another file's; -f --parity");
        assertThat(ok("refold -qf --parity a.rfd; refold -qt a.rfd; refold -dc a.rfd")
                        .out())
                .isEqualTo("two\n");
    }
}
