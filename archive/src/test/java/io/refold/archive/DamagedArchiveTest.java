package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.LostRange;
import io.refold.NewerFormatException;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.archive.read.ArchiveFile;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Twenty files, four to a frame. Random bytes do not shrink, so a place in the archive tells whose frame it is. */
class DamagedArchiveTest extends Trees {
    private static final int LENGTH = 14_000;
    private static final List<String> NAMES =
            IntStream.range(10, 30).mapToObj(Integer::toString).toList();

    private byte[] bytes;

    @BeforeEach
    void makeArchive() throws IOException {
        for (String name : NAMES) {
            put(name, noise(name.hashCode(), LENGTH));
        }
        archive(64 << 10, 1, observer);
        bytes = Files.readAllBytes(archive);
    }

    private void spoil(int start, int length) throws IOException {
        for (int i = start; i < start + length; i++) {
            bytes[i] ^= 0x55;
        }
        Files.write(archive, bytes);
    }

    private void assertExtracted(List<String> names) {
        assertThat(out.toFile().list()).containsExactlyInAnyOrderElementsOf(names);
        names.forEach(name -> assertThat(out.resolve(name)).hasSameBinaryContentAs(in.resolve(name)));
    }

    private static List<String> allBut(int start, int end) {
        return NAMES.stream()
                .filter(name -> !NAMES.subList(start, end).contains(name))
                .toList();
    }

    @Test
    void damageCostsTheMembersOfItsFrameAndNamesThem() throws IOException {
        spoil(10 * LENGTH, 100);

        assertThat(extract(null, false).damage()).hasSize(1);
        assertThat(faults.keySet()).containsExactlyElementsOf(NAMES.subList(8, 12));
        assertExtracted(allBut(8, 12));
    }

    @Test
    void theIndexOutlivesTheFirstSector() throws IOException {
        Arrays.fill(bytes, 0, 4096, (byte) 0);
        Files.write(archive, bytes);

        assertThat(extract(NAMES::contains, false).isIndexed()).isTrue();
        assertThat(faults.keySet()).containsExactlyElementsOf(NAMES.subList(0, 4));
        assertExtracted(allBut(0, 4));
    }

    @Test
    void whatALaterReleaseWroteIsNotCalledLost() throws IOException {
        Files.write(archive, Refold.pack(Arrays.copyOf(Refold.restore(bytes), 3 * LENGTH / 2)));
        Path newer = Path.of("../samples/golden/format-1/refused/newer-transform.bad");
        Files.write(archive, Files.readAllBytes(newer), StandardOpenOption.APPEND);

        assertThatThrownBy(() -> extract(null, false)).isInstanceOf(NewerFormatException.class);
        assertThat(faults).isEmpty();
    }

    @Test
    void oneDamagedByteCostsNothing() throws IOException {
        spoil(10 * LENGTH, 1);

        assertThat(extract(NAMES::contains, false).damage()).singleElement().matches(LostRange::isRepaired);
        assertExtracted(NAMES);
    }

    @Test
    void listingAndOneMemberTouchNoOtherFrame() throws IOException {
        spoil(100, 7 * LENGTH);
        spoil(13 * LENGTH, 7 * LENGTH);

        assertThat(extract("19"::equals, false).damage()).isEmpty();
        assertExtracted(List.of("19"));
        try (Archive opened = Archive.open(archive, OPTIONS);
                InputStream intact = opened.openMember(opened.members().get(10));
                InputStream lost = opened.openMember(opened.members().get(0))) {
            assertThat(opened.members()).hasSize(NAMES.size() + 1);
            assertThat(intact).hasBinaryContent(Files.readAllBytes(in.resolve("20")));
            assertThatThrownBy(lost::read).hasMessageContaining("lost");
        }
    }

    @Test
    void aLostIndexIsRebuiltFromTheTar() throws IOException {
        List<String> listed =
                members().stream().map(member -> member.entry.toString()).toList();
        spoil(bytes.length - 120, 110);

        ArchiveFile file = extract(null, false);

        assertThat(file.isIndexed()).isFalse();
        assertThat(file.damage()).isNotEmpty();
        assertThat(members().stream().map(member -> member.entry.toString())).containsExactlyElementsOf(listed);
        assertExtracted(NAMES);
    }

    @Test
    void withoutAnIndexTheMembersAfterDamageAreStillFound() throws IOException {
        bytes = Arrays.copyOf(bytes, 18 * LENGTH);
        spoil(6 * LENGTH, 100);

        try (Archive opened = Archive.open(archive, OPTIONS)) {
            assertThatThrownBy(() -> opened.extractTo(out, observer::fault)).isInstanceOf(RefoldException.class);
        }
        assertExtracted(allBut(4, 8).subList(0, 12));
    }

    @Test
    void evenRepairableDamageKeepsEverythingFromBeingDeleted() throws IOException {
        var removal = archive(64 << 10, 1, observer).removal();
        spoil(10 * LENGTH, 1);

        assertThatThrownBy(() -> removal.compare(archive, OPTIONS)).hasMessageContaining("read back whole");
        assertThatThrownBy(() -> removal.delete(Custody.NONE)).isInstanceOf(IllegalStateException.class);
    }
}
