package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.archive.tar.MalformedArchiveException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tars by GNU tar, bsdtar and Python, sound and odd. What GNU tar makes of them is right. */
class OtherTarsTest extends Trees {
    private static final String PYTHON = """
            import io, tarfile
            out = open("a.tar", "wb")
            def add(name, kind=b"0", data=b"", size=None, link="", **pax):
                info = tarfile.TarInfo(name)
                info.type, info.linkname, info.pax_headers, info.mode, info.mtime = kind, link, pax, 0o755, 99
                info.size = len(data) if size is None else size
                out.write(info.tobuf(tarfile.PAX_FORMAT) + data + bytes(-len(data) % 512))
            """;

    private void python(String members) throws Exception {
        need("python3");
        Files.writeString(scratch.resolve("make.py"), PYTHON + members + "\nout.write(bytes(1024))\nout.close()\n");
        shell("python3 make.py");
        pack("a.tar");
    }

    private void assertAsGnuTar() throws Exception {
        shell("mkdir gnu; tar -xpf a.tar -C gnu 2>/dev/null || true");
        assertThat(describe("out")).isEqualTo(describe("gnu"));
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tar -S --format=gnu",
                "tar -S --format=oldgnu -g snapshot -V label",
                "tar -S --format=pax --sparse-version=0.0",
                "tar -S --format=pax --sparse-version=0.1",
                "tar -S --format=pax --sparse-version=1.0",
                "bsdtar --format=pax"
            })
    void sparseFilesKeepTheirBytesAndTheirHoles(String tar) throws Exception {
        need(tar.split(" ", 2)[0]);
        String name = "n".repeat(120);
        try (RandomAccessFile file = new RandomAccessFile(in.resolve(name).toFile(), "rw")) {
            for (int run = 1; run < 60; run++) {
                file.seek(run << 16);
                // An unfolded stream comes back in short reads.
                file.write(run == 7 ? gzip(prose(1, 0, 9000)) : noise(run, 100));
            }
        }
        shell("cd in; truncate -s 1T huge; echo end >>huge; truncate -s 1M hole; echo z >z; cd ..;" + tar
                + " -cf a.tar -C in .");
        pack("a.tar");

        extract(null, false);

        assertThat(faults).isEmpty();
        assertThat(shell("cd out; stat -c %s huge hole; tail -c 4 huge; cat z"))
                .isEqualTo("1099511627780\n1048576\nend\nz\n");
        assertThat(out.resolve(name)).hasSameBinaryContentAs(in.resolve(name));
        assertThat(Integer.parseInt(shell("du -sk out | cut -f1").strip())).isLessThan(400);
        try (Archive opened = Archive.open(archive, OPTIONS);
                InputStream content = opened.openMember(opened.members().stream()
                        .filter(member -> member.name().endsWith(name))
                        .findAny()
                        .orElseThrow())) {
            assertThat(content).hasBinaryContent(Files.readAllBytes(in.resolve(name)));
        }
    }

    @Test
    void ourOwnArchivesGetTheirHolesBack() throws Exception {
        shell("cd in; truncate -s 1M disk; echo middle >>disk; truncate -s 3M disk");
        archive(8 << 20, 1, observer);

        extract(null, false);

        assertThat(describe("out")).isEqualTo(describe("in"));
        assertThat(Integer.parseInt(shell("du -k out/disk | cut -f1").strip())).isLessThan(20);
    }

    @Test
    void aSizeWithoutDataSwallowsNothingAndDataWithoutUseIsPassedOver() throws Exception {
        python("""
                add("a", data=b"x" * 1000)
                for kind in "1256":
                    add("bare" + kind, kind.encode(), size=1000, link="a")
                    add("after" + kind, data=b"after")
                add("old/", size=1000)
                add("full", b"1", data=b"x" * 1000, link="a")
                add("contiguous", b"7", data=b"7")
                add("last", b"1", size=100000, link="a")""");

        extract(null, false);

        assertThat(out.toFile().list()).hasSize(13);
        assertAsGnuTar();
    }

    @Test
    void theLastMemberOfANameWinsHoweverItIsSpelled() throws Exception {
        python("""
                add("./a", data=b"old"); add("b", b"1", link="a"); add("a", data=b"new"); add("/c", b"1", link=".//a")
                add("d", data=b"file"); add("./d", b"5"); add("e", b"5"); add("e", data=b"file")
                add("f", data=b"self"); add("f", b"1", link="./f")""");

        extract(null, false);

        assertThat(shell("cd out; cat a b c e f; test -d d")).isEqualTo("newoldnewfileself");
        assertAsGnuTar();
    }

    @Test
    void aLinkThatWaitsForItsBytesKeepsItsPlaceAmongTheVersionsOfItsName() throws Exception {
        python("""
                add("x", data=b"x"); add("a", b"1", link="x"); add("a", data=b"a")
                add("b", data=b"b"); add("./b", b"1", link="x")""");

        extract(name -> !name.equals("x"), false);

        assertThat(shell("cd out; cat *")).isEqualTo("ax");
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtime", "atime", "ctime", "uid", "gid", "SCHILY.devmajor", "LIBARCHIVE.creationtime"})
    void anAbsurdValueCostsNoMember(String keyword) throws Exception {
        python("""
                for n, value in enumerate(["9" * 18, "-" + "9" * 18, "9" * 400, "1e999999999", "nan", "-", "4294967296"]):
                    add(str(n), data=b"x", **{"%s": value})""".formatted(keyword));

        extract(null, false);

        assertThat(shell("cat out/*")).isEqualTo("x".repeat(7));
        assertThat(members()).hasSize(7);
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "out.write(b'junk' * 128)",
                "add('x', b'x', data=b'11 size=-5\\n'); add('bad')",
                "add('bad', b'M', data=b'rest')",
                "add('bad', data=b'abcd', **{'GNU.sparse.size': '9', 'GNU.sparse.map': '4,2,0,2'})",
                "add('bad', data=b'abcd', **{'GNU.sparse.size': '9', 'GNU.sparse.map': '0,2'})",
                "add('bad', data=b'abcd', **{'GNU.sparse.size': '9', 'GNU.sparse.map': '7,4'})",
                "add('bad', data=b'9\\n1\\n', **{'GNU.sparse.realsize': '9', 'GNU.sparse.major': '1'})"
            })
    void aMalformedMemberCostsOnlyItselfAndIsReported(String member) throws Exception {
        python("add('before', data=b'1'); " + member + "; add('after', data=b'2')");

        assertThatThrownBy(() -> extract(null, false)).isInstanceOf(MalformedArchiveException.class);

        assertThat(shell("cd out; cat *")).isEqualTo("21");
    }
}
