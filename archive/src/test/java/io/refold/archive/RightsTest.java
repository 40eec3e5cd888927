package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.RefoldException;
import io.refold.archive.create.Archiver;
import io.refold.archive.create.Source;
import io.refold.archive.tar.AccessList;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Access lists and attributes come back, and nothing comes back more open than it was. */
class RightsTest extends Trees {
    private static final String LISTS = """
            cd in; mkdir shared; echo 1 >pay; echo 2 >shared/plain; echo 3 >denied; ln pay z
            chmod 600 pay; setfacl -m u:daemon:rw,g:54321:r pay; setfacl -m u:daemon:- denied
            chmod 700 shared; setfacl -m u:daemon:rx,d:u:daemon:rwx shared
            setfattr -n user.retention -v 2035 pay; setfattr -n user.bytes -v 0x00ff0a3d shared
            setfattr -n trusted.secret -v 1 denied 2>/dev/null || true
            setfattr -n security.capability -v 0x0100000200200000000000000000000000000000 denied 2>/dev/null || true
            """;

    private String attributes(String folder) throws Exception {
        return describe(folder) + shell("cd " + folder + "; find * | sort | xargs getfattr -hd -m - -e hex");
    }

    private void makeLists() throws Exception {
        need("setfacl", "setfattr");
        shell(LISTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar --acls --xattrs --xattrs-include='*'", "bsdtar --acls --xattrs --format=pax"})
    void listsAndAttributesTravelBothWays(String tar) throws Exception {
        need(tar.split(" ", 2)[0]);
        makeLists();
        archive(1 << 20, 1, observer);
        restore();
        shell("mkdir theirs; " + tar.replace("--format=pax", "") + " -xpf a.tar -C theirs; " + tar
                + " -cf b.tar -C in .");
        pack("b.tar");
        extract(null, false);

        assertThat(faults).isEmpty();
        assertThat(attributes("in")).contains("user.retention", "posix_acl_default");
        assertThat(attributes("theirs")).isEqualTo(attributes("in"));
        assertThat(attributes("out")).isEqualTo(attributes("in"));
    }

    @Test
    void ourOwnComeBackExactlyEvenIntoAFolderThatHandsOnAList() throws Exception {
        makeLists();
        shell("setfattr -n user.empty in/pay; setfattr -n 'user.a=b%3D' -v c in/pay; mkdir in/bare");
        shell("mkdir out; setfacl -m d:u:bin:rwx out");
        archive(1 << 20, 1, observer);

        extract(null, false);
        assertThat(attributes("out")).isEqualTo(attributes("in"));
        out = scratch.resolve("link");
        extract("z"::equals, false);
        assertThat(shell("getfacl -c link/z")).contains("user:daemon:rw-", "group::---");
        assertThat(faults).isEmpty();
    }

    @Test
    void aTarThatDropsListsOpensNothingUp() throws Exception {
        makeLists();
        archive(1 << 20, 1, observer);
        restore();

        assertThat(shell("mkdir gnu; tar -xpf a.tar -C gnu; cd gnu; stat -c %a pay denied shared"))
                .isEqualTo("600\n600\n700\n");
        assertThat(new Archiver(List.of(new Source(in.resolve("denied"), "denied")), List.of(), observer).isPublic())
                .isFalse();
    }

    @Test
    void aListThatCannotBeSetIsReportedAndOpensNothingUp() throws Exception {
        shell("""
                echo 1 >in/pay; chmod 664 in/pay; tar -cf a.tar --format=pax -C in pay --pax-option='SCHILY.acl.access:=\
                user::rw-
                user:nobody-known:rw-
                group::---
                mask::rw-
                other::r--'""");
        pack("a.tar");

        extract(null, false);

        assertThat(faults.get("pay")).contains("without its access control list");
        assertThat(shell("stat -c %a out/pay")).isEqualTo("604\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user::rw-,user:a:rw-:7,group::---,mask::rw-,other::--- | 600",
                "user::rw-,user:7:r--,group::rw-,mask::rw-,other::rw- | 644",
                "user::rw-,group::rw-,group:a\\040b:---,mask::r--,other::r-- | 640",
                "user::rw-,group::rw-\t#effective:r--,mask:r--,other:rw- | 646",
                "everyone@:rw-p--aARWcCos:-------:allow | 600"
            })
    void aModeIsNarrowedToWhatItsListGivesEverybody(String list, String mode) {
        assertThat(Integer.toOctalString(AccessList.narrow(0666, list))).isEqualTo(mode);
    }

    private byte[] archivePrivateFolder() throws Exception {
        for (int i = 0; i < 8; i++) {
            put("open/private/" + i, noise(i, 30_000));
        }
        shell("chmod 700 in/open/private; mkdir in/sealed; echo 1 >in/sealed/file; chmod 500 in/sealed");
        archive(64 << 10, 1, observer);
        return Files.readAllBytes(archive);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar", "bsdtar"})
    void noTarOpensUpAPrivateFolderEvenOfATarThatIsCut(String tar) throws Exception {
        need(tar);
        archivePrivateFolder();
        restore();

        shell("mkdir whole cut; " + tar + " -xf a.tar -C whole; head -c 99840 a.tar | " + tar
                + " -xf - -C cut || true");

        assertThat(shell("stat -c %a whole/open/private cut/open/private")).isEqualTo("700\n700\n");
        assertThat(shell("stat -c %a whole/sealed")).matches("[57]00\n");
        assertThat(members()).extracting(Member::name).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4096})
    void noLossOpensUpAPrivateFolder(int zeroed) throws Exception {
        byte[] cut = Arrays.copyOf(archivePrivateFolder(), 200_000);
        Arrays.fill(cut, 0, zeroed, (byte) 0);
        Files.write(archive, cut);

        try (Archive opened = Archive.open(archive, OPTIONS)) {
            assertThatThrownBy(() -> opened.extractTo(out, observer::fault)).isInstanceOf(RefoldException.class);
        }

        assertThat(shell("stat -c %a out/open/private; ls out/open/private"))
                .startsWith("700\n")
                .contains("\n3\n");
    }

    @Test
    void oneMemberOfAPrivateFolderStaysPrivate() throws Exception {
        archivePrivateFolder();

        extract("open/private/3"::equals, false);

        assertThat(shell("stat -c %a out/open out/open/private")).isEqualTo(shell("stat -c %a in/open") + "700\n");
    }
}
