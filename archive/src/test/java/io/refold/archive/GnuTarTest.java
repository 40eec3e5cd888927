package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one side writes, the other extracts as it was. */
class GnuTarTest extends Trees {
    private static final String ODD_TREE = """
            cd in
            long=$(printf 'x\\377\\303\\251%.0s' $(seq 60))
            mkdir -p empty a/b/c sealed "$long/$long"
            seq 3000 >a/b/text; cp a/b/text copy; ln a/b/text a/hard; : >nothing
            echo 1 >"$long/$long/$long"; echo 2 >"$(printf 'bad\\377 new\\nline')"; echo 3 >sealed/file
            echo 4 >"$(printf 'n%.0s' $(seq 98))"; echo 5 >"$(printf 'n%.0s' $(seq 100))"
            ln "$long/$long/$long" zz-hard
            ln -s ../../copy a/b/up; ln -s b/ a/slash; ln -s /no//where absolute; ln -s "$long/$long" long-link
            ln absolute a/linked-link
            chown -h 1234:5000000 copy a/slash 2>/dev/null || true
            chmod 4751 copy; chmod 1777 empty; chmod 400 nothing
            touch -d '2001-02-03 04:05:06.123456789' a/b/text a/b empty sealed
            touch -d '1965-03-01 12:00:00' sealed/file; touch -d '2250-01-01 00:00:00.5' copy
            chmod 555 sealed""";

    @BeforeEach
    void makeTree() throws Exception {
        shell(ODD_TREE);
    }

    @Test
    void bothExtractOurArchiveAsItWas() throws Exception {
        Archive.create(archive, in, OPTIONS, observer::fault);
        Files.write(scratch.resolve("a.tar"), Refold.restore(Files.readAllBytes(archive)));
        try (Archive opened = Archive.open(archive, OPTIONS)) {
            opened.extractTo(out, observer::fault);
        }

        assertThat(shell("mkdir gnu; tar --warning=no-timestamp -xpf a.tar -C gnu"))
                .isEmpty();
        assertThat(faults).isEmpty();
        assertThat(describe("in")).contains(".1234567890").isEqualTo(describe("gnu"));
        assertThat(describe("out")).isEqualTo(describe("in"));
        assertThat(shell("tar -tf a.tar").lines()).hasSameSizeAs(members());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnu", "pax", "pax --pax-option=gname=nobody-known,gid=77"})
    void weExtractItsArchiveAsItDoes(String format) throws Exception {
        shell("truncate -s 300000 in/sparse; echo middle >>in/sparse; truncate -s 700000 in/sparse;" + "tar --format="
                + format + " -Scf a.tar -C in .; mkdir gnu; tar -xpf a.tar -C gnu");
        pack("a.tar");

        assertThat(extract(null, false).isIndexed()).isFalse();
        assertThat(faults).isEmpty();
        assertThat(describe("out")).contains("700000 ./sparse").isEqualTo(describe("gnu"));
    }

    @Test
    void aLinkWithoutItsSourceGetsTheBytesThatItsSourceHadThen() throws Exception {
        shell("""
                cd in; echo old >f; ln f g; ln f h; tar -cf ../a.tar f g h
                rm f g h; echo new >f; ln f i; tar -rf ../a.tar f i""");
        pack("a.tar");

        extract(name -> !name.equals("f"), false);
        assertThat(shell("cd out; ls; cat g h i; stat -c %h g i")).isEqualTo("g\nh\ni\nold\nold\nnew\n2\n1\n");
        extract(name -> name.equals("f"), false);
        assertThat(out.resolve("f")).hasContent("new");
        assertThat(faults).isEmpty();
    }

    @Test
    void aFifoIsArchivedForTarToMake() throws Exception {
        shell("mkfifo in/fifo");
        archive(1 << 20, 1, observer);
        Files.write(scratch.resolve("a.tar"), Refold.restore(Files.readAllBytes(archive)));
        extract(name -> name.equals("fifo"), false);

        shell("tar -xf a.tar fifo; test -p fifo");
        assertThat(faults)
                .hasEntrySatisfying("fifo", reason -> assertThat(reason).contains("tar can"));
    }

    private void pack(String tar) throws Exception {
        Path path = scratch.resolve(tar);
        Files.write(archive, Refold.pack(Files.readAllBytes(path), OPTIONS));
    }
}
