package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.nio.file.Files;
import java.util.List;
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
            ln absolute a/linked-link; ln -s ///a///b// slashes
            mkfifo fifo; ln fifo a/linked-fifo; mknod device c 259 70000 2>/dev/null || true
            chown -h 1234:5000000 copy a/slash 2>/dev/null || true
            chmod 4751 copy; chmod 1777 empty; chmod 400 nothing
            touch -d '2001-02-03 04:05:06.123456789' a/b/text a/b empty sealed
            touch -d '1965-03-01 12:00:00.25' sealed/file; touch -d '2300-01-01 00:00:00.5' copy
            chmod 555 sealed""";

    @BeforeEach
    void makeTree() throws Exception {
        shell(ODD_TREE);
    }

    @Test
    void bothExtractOurArchiveAsItWas() throws Exception {
        Archive.create(archive, in, OPTIONS, observer::fault);
        restore();
        try (Archive opened = Archive.open(archive, OPTIONS)) {
            opened.extractTo(out, observer::fault);
        }

        assertThat(shell("mkdir gnu; tar --warning=no-timestamp --warning=no-unknown-keyword -xpf a.tar -C gnu"))
                .isEmpty();
        assertThat(faults).isEmpty();
        assertThat(describe("in")).contains(".1234567890").isEqualTo(describe("gnu"));
        assertThat(describe("out")).isEqualTo(describe("in"));
        assertThat(shell("stat -c %t:%T out/device || true").replace("out/", "in/"))
                .isEqualTo(shell("stat -c %t:%T in/device || true"));
        assertThat(shell("tar --warning=no-unknown-keyword -tf a.tar").lines()).hasSameSizeAs(members());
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
    void aLongNameThatIsNoUtf8IsMarkedAsBinary() throws Exception {
        need("bsdtar");
        archive(1 << 20, 1, observer);
        restore();

        assertThat(shell("mkdir bsd; LC_ALL=C.UTF-8 bsdtar -xpf a.tar -C bsd")).isEmpty();
        assertThat(shell("cd bsd; find . | sort")).isEqualTo(shell("cd in; find . | sort"));
    }

    @Test
    void theTarEndsInTheBlockWhereTarStopsReading() throws Exception {
        in = scratch.resolve("one");
        for (int records = 0; records < 20; records++) {
            put("file", new byte[records * 512]);
            archive(1 << 20, 1, observer);
            List<Member> members = members();
            long end = members.get(members.size() - 1).entry.offset() + 1024;

            assertThat(Refold.restore(Files.readAllBytes(archive))).hasSize((int) (end + 10239) / 10240 * 10240);
        }
    }
}
