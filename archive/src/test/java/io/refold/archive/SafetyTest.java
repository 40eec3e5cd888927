package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Refold;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Owner;
import io.refold.archive.tar.Pax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tars that no honest tool writes. The folder {@code in} stands for all that lies outside the target. */
class SafetyTest extends Trees {
    private final ByteArrayOutputStream tar = new ByteArrayOutputStream();

    private void add(Kind kind, String name, String link) throws IOException {
        int size = kind == Kind.FILE ? 3 : 0;
        tar.write(Pax.spell(new Header(name, kind, 0777, Owner.UNKNOWN, Instant.EPOCH, size, link)));
        tar.write(Arrays.copyOf(new byte[] {'n', 'e', 'w'}, (int) Pax.padded(size)));
    }

    private void pack(int length) throws IOException {
        Files.write(archive, Refold.pack(Arrays.copyOf(tar.toByteArray(), length), OPTIONS));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingOutsideTheTargetIsTouched(boolean overwrite) throws Exception {
        shell("echo old >in/victim; mkdir out; ln -s ../in out/planted");
        String before = describe("in") + shell("stat -c '%a %y' in");
        add(Kind.FILE, in + "/victim", "");
        add(Kind.FILE, "../in/victim", "");
        add(Kind.FILE, "a/../../in/new", "");
        add(Kind.FILE, "planted/victim", "");
        add(Kind.SYMBOLIC_LINK, "door", "../in");
        add(Kind.FILE, "door/victim", "");
        add(Kind.FOLDER, "door", "");
        add(Kind.FOLDER, "door/deeper/still", "");
        add(Kind.SYMBOLIC_LINK, "twice", "../in/victim");
        add(Kind.HARD_LINK, "alias", "twice");
        add(Kind.COPY, "copy-of-link", "twice");
        add(Kind.FILE, "twice", "");
        add(Kind.HARD_LINK, "up", "../in/./victim");
        add(Kind.HARD_LINK, "through", "door//victim");
        add(Kind.COPY, "leak", in + "/./victim");
        add(Kind.HARD_LINK, "gets-the-members-bytes", "door/victim");
        add(Kind.FOLDER, "folder", "");
        add(Kind.SYMBOLIC_LINK, "folder", "../in");
        add(Kind.FILE, "folder/victim", "");
        add(Kind.SYMBOLIC_LINK, ".", "../in");
        pack(tar.size());

        extract(null, overwrite);

        assertThat(describe("in") + shell("stat -c '%a %y' in")).isEqualTo(before);
        assertThat(faults)
                .containsOnlyKeys(
                        "../in/victim",
                        "a/../../in/new",
                        "planted/victim",
                        "door/victim",
                        "copy-of-link",
                        "folder/victim",
                        ".");
        assertThat(out.resolve(in.toString().substring(1) + "/victim")).hasContent("new");
        assertThat(out.resolve("twice")).hasContent("new");
        assertThat(shell("find out -name '.refold-*'; grep -rl old out || true"))
                .isEmpty();
    }

    @Test
    void onlyOverwritingReplacesAFileAndThenNotItsOtherNames() throws Exception {
        shell("echo old >in/victim; mkdir -m 700 out out/folder; ln in/victim out/file");
        add(Kind.FOLDER, "folder", "");
        add(Kind.FILE, "file", "");
        add(Kind.HARD_LINK, "link", "file");
        pack(tar.size());

        extract(null, false);
        assertThat(faults).containsOnlyKeys("file");
        assertThat(shell("cat out/file out/link; stat -c %a out/folder")).isEqualTo("old\nnew700\n");
        extract(null, true);
        assertThat(shell("cat out/file in/victim; stat -c %a out/folder")).isEqualTo("newold\n777\n");
    }

    @Test
    void theArchiveIsNeverReplacedByItsMember() throws IOException {
        add(Kind.FILE, archive.getFileName().toString(), "");
        pack(tar.size());
        out = scratch;

        extract(null, true);

        assertThat(faults.values()).singleElement().asString().contains("replace the archive");
        assertThat(members()).hasSize(1);
    }

    @Test
    void aMemberThatIsCutShortLeavesNoFile() throws IOException {
        add(Kind.FILE, "whole", "");
        add(Kind.FILE, "cut", "");
        pack(3 * Pax.RECORD + 2);

        assertThatThrownBy(() -> extract(null, false)).isInstanceOf(MalformedArchiveException.class);
        assertThat(faults).containsOnlyKeys("cut");
        assertThat(out.toFile().list()).containsExactly("whole");
    }

    @Test
    void anEndlessChainOfHeadersAndOtherNonTarsAreRefused() throws IOException {
        add(Kind.FOLDER, "x".repeat(200), "");
        byte[] extended = Arrays.copyOf(tar.toByteArray(), 2 * Pax.RECORD);
        tar.reset();
        for (int i = 0; i < 5000; i++) {
            tar.write(extended);
        }
        pack(tar.size());
        assertThatThrownBy(this::members).hasMessageContaining("too many headers");

        Files.write(archive, Refold.pack(noise(1, 5000)));
        assertThatThrownBy(() -> extract(null, false)).hasMessage("holds no tar");
        assertThat(out).doesNotExist();
    }
}
