package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.archive.create.Digests;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The index is part of the format. The golden file has every kind of member, on two pages, and is never made again. */
class GoldenArchiveTest {
    private static final Path GOLDEN = Path.of("..", "samples", "golden", "format-1", "archive.rfd");
    private static final Path WITH_SUMS = GOLDEN.resolveSibling("archives");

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

    @ParameterizedTest
    @CsvSource({"base.rfd, 7", "increment.rfd, 8"})
    void theSumsAreThoseOfTheMembers(String name, int files) throws Exception {
        Map<String, String> computed = new HashMap<>();
        try (Archive archive = Archive.open(WITH_SUMS.resolve(name), based());
                ArchiveFile file = new ArchiveFile(WITH_SUMS.resolve(name), based())) {
            for (Member member : archive.members()) {
                if (member.type() != Member.Type.FOLDER) {
                    try (InputStream in = archive.openMember(member)) {
                        byte[] digest = MessageDigest.getInstance("SHA-256").digest(in.readAllBytes());
                        computed.put(member.name(), HexFormat.of().formatHex(digest));
                    }
                }
            }
            Digests.of(file, based())
                    .forEach((member, digest) -> assertThat(digest).hasToString(computed.get(member)));
            assertThat(Digests.of(file, based())).hasSize(files).hasSameSizeAs(computed);
        }
    }

    @Test
    void theSumsOfAFullArchiveServeAnIncrement(@TempDir Path folder) throws IOException {
        Path tree = folder.resolve("in");
        try (Archive base = Archive.open(WITH_SUMS.resolve("base.rfd"), RefoldOptions.defaults())) {
            base.extractTo(tree, (name, cause) -> fail(name));
        }
        // Only its sketch shows what this one is like.
        Files.writeString(tree.resolve("alike"), "0\n" + Files.readString(tree.resolve("tree/numbers")));

        Archive.create(folder.resolve("next"), tree, based(), (name, cause) -> fail(name));

        Refold.restore(folder.resolve("next"), folder.resolve("tar"), based());
        assertThat(Files.size(folder.resolve("next"))).isLessThan(2000);
    }

    private static RefoldOptions based() throws IOException {
        RefoldOptions options = RefoldOptions.defaults();
        return options.withBase(RefoldBase.open(WITH_SUMS.resolve("base.rfd"), options));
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
