package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.archive.create.TreeRemoval;
import io.refold.archive.files.Observer;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class ChangingTreeTest extends Trees {
    /** Runs a script once, when this many bytes have been archived. */
    private Observer meddling(long after, String script) {
        return new Observer() {
            private long rest = Long.MAX_VALUE;

            @Override
            public void fault(String name, IOException cause) {
                observer.fault(name, cause);
            }

            @Override
            public void begin(Stage stage, long total) {
                rest = stage == Stage.ARCHIVING ? after : Long.MAX_VALUE;
                advance(0);
            }

            @Override
            public void advance(long bytes) {
                rest -= bytes;
                if (rest <= 0) {
                    rest = Long.MAX_VALUE;
                    try {
                        shell(script);
                    } catch (IOException | InterruptedException e) {
                        throw new AssertionError(e);
                    }
                }
            }
        };
    }

    @Test
    void whatChangesOrVanishesIsNamedAndTheRestIsArchived() throws Exception {
        shell("cd in; for name in grows stays turns vanishes; do echo $name >$name; done; ln vanishes z");

        archive(1 << 20, 1, meddling(0, "cd in; echo more >>grows; rm turns vanishes; mkfifo turns"));
        assertThat(faults).containsOnlyKeys("grows", "turns", "vanishes", "z");
        extract(null, false);

        assertThat(shell("cd out; cat *")).isEqualTo("grows\nmore\nstays\nvanishes\n");
    }

    @Test
    void aFileThatShrinksAsItIsReadIsNotPassedOffAsWhole() throws Exception {
        put("a-shrinks", noise(1, 1_500_000));
        put("b-stays", noise(2, 5000));

        archive(8 << 20, 1, meddling(1, ": >in/a-shrinks"));
        assertThat(faults.remove("a-shrinks")).contains("shrank");
        extract(null, false);

        assertThat(faults).containsOnlyKeys("a-shrinks");
        assertThat(out.toFile().list()).containsExactly("b-stays");
        assertThat(out.resolve("b-stays")).hasBinaryContent(noise(2, 5000));
    }

    @Test
    void deletingSparesWhatTheArchiveDoesNotHold() throws Exception {
        shell("cd in; mkdir gone kept; echo 1 >gone/a; ln gone/a gone/b; ln -s a gone/c; echo 2 >edited");
        TreeRemoval removal = archive(1 << 20, 1, observer).removal();
        removal.compare(archive, OPTIONS);
        shell(
                "cd in; echo 3 >kept/new; cp -p edited ../time; echo 4 >edited; touch -r ../time edited; chmod +x edited");

        removal.delete(Custody.NONE.with(archive));

        assertThat(faults).containsOnlyKeys("edited");
        assertThat(shell("find in | sort")).isEqualTo("in\nin/edited\nin/kept\nin/kept/new\n");
        assertThatThrownBy(() -> removal.compare(archive, OPTIONS)).isInstanceOf(IOException.class);
    }

    @Test
    void anArchiveInsideItsTreeLeavesItselfOutAndIsAsPrivateAsItsMembers() throws IOException {
        Files.setPosixFilePermissions(put("secret", new byte[9]), PosixFilePermissions.fromString("rw-r-----"));
        archive = in.resolve("self.tar.rfd");

        Archive.create(archive, in, OPTIONS, observer::fault);

        assertThat(members()).extracting(Member::name).containsExactly("secret", ".");
        assertThat(Files.getPosixFilePermissions(archive)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void anInterruptLeavesNoArchive() throws IOException {
        put("file", new byte[9]);

        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Archive.create(archive, in, OPTIONS, observer::fault))
                .isInstanceOf(InterruptedIOException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(faults).isEmpty();
        assertThat(scratch.toFile().list()).containsExactly("in");
    }
}
