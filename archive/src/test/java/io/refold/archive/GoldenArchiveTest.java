package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.RefoldOptions;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The index is part of the format. The golden file has every kind of member, on two pages, and is never made again. */
class GoldenArchiveTest {
    private static final Path GOLDEN = Path.of("..", "samples", "golden", "format-1", "archive.rfd");

    @Test
    void theIndexSaysWhatTheTarSays() throws IOException {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        try (ArchiveFile file = new ArchiveFile(GOLDEN, RefoldOptions.defaults());
                Members index = file.members(ArchiveFile.Access.PICKING);
                Members tar = file.tar()) {
            assertThat(file.isIndexed()).isTrue();
            for (Entry entry = tar.next(); entry != null; entry = tar.next()) {
                Header header = entry.header().name().equals("tree/torn")
                        ? entry.header().torn()
                        : entry.header();
                assertThat(index.next()).isEqualTo(entry.with(header.with(header.mode(), Extras.NONE)));
                assertThat(index.confirm()).isEqualTo(entry.with(header));
                kinds.add(header.kind());
            }
            assertThat(index.next()).isNull();
        }
        assertThat(kinds).containsExactly(Kind.values());
    }

    @Test
    void anIndexThatBarsTheOlderReleaseIsRead() throws IOException {
        try (ArchiveFile file =
                new ArchiveFile(GOLDEN.resolveSibling("archive-barred.rfd"), RefoldOptions.defaults())) {
            assertThat(file.isIndexed()).isTrue();
            assertThat(file.sums()).isNotNull();
            assertThat(file.indexFault()).isNull();
        }
    }

    @Test
    void itsMembersOpen() throws IOException {
        try (Archive archive = Archive.open(GOLDEN, RefoldOptions.defaults())) {
            List<Member> members = archive.members();
            Member odd = members.get(2);

            assertThat(members).hasSize(150);
            assertThat(odd.name()).isEqualTo("tree/caf\u00e9\udcff");
            assertThat(odd.mode()).isEqualTo(04751);
            assertThat(odd.size()).isEqualTo(512);
            assertThat(odd.modified()).isEqualTo(Instant.parse("1965-03-01T12:00:00.5Z"));
            assertThat(odd.entry.header().owner())
                    .isEqualTo(new Owner(4_000_000_000L, 5_000_000, "", "a-group-with-a-name-of-over-32-bytes"));
            assertThat(members.get(1).type()).isEqualTo(Member.Type.FILE);
            assertThat(members.get(9).link()).hasValue("tree/notes.txt");
            for (int number : new int[] {9, 1, 0}) {
                try (InputStream in = archive.openMember(members.get(number))) {
                    assertThat(in).hasContent("The same line, again.\n".repeat(40));
                }
            }
            assertThatThrownBy(() -> archive.openMember(members.get(3))).hasMessage("tree/torn is not a whole file");
        }
    }
}
