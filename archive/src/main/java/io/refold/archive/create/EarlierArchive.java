package io.refold.archive.create;

import io.refold.NotRefoldException;
import io.refold.RefoldOptions;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.MalformedArchiveException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What lies under the name of an archive that is to be made. If a run deleted as it went, it is the only copy. */
public final class EarlierArchive {
    public static final EarlierArchive NONE = new EarlierArchive(Set.of());

    private final Set<String> names;

    private EarlierArchive(Set<String> names) {
        this.names = names;
    }

    /** Returns one without members for a file that is no archive, and throws if it may hold what cannot be listed. */
    public static EarlierArchive read(Path path, RefoldOptions options) throws IOException {
        Set<String> names = new HashSet<>();
        try (ArchiveFile file = new ArchiveFile(path, options);
                Members members = file.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry = members.next(); entry != null; entry = members.next()) {
                names.add(TreeComparison.nameOf(entry.header().name()));
            }
            file.requireAllNames();
        } catch (NotRefoldException | MalformedArchiveException e) {
            if (!names.isEmpty()) {
                throw e;
            }
        }
        return new EarlierArchive(names);
    }

    public boolean hasMembers() {
        return !names.isEmpty();
    }

    /** Leaves out the sources that it holds and that are gone, which is no fault. */
    public List<Source> remaining(List<Source> sources) {
        return sources.stream()
                .filter(source ->
                        !(names.contains(source.name()) && Files.notExists(source.path(), LinkOption.NOFOLLOW_LINKS)))
                .toList();
    }

    /** Names a member that a new archive would not have. */
    public Optional<String> memberBeyond(Archiver archiver) {
        Set<String> beyond = new HashSet<>(names);
        if (hasMembers()) {
            archiver.nodes().forEach(node -> beyond.remove(node.name));
        }
        return beyond.stream().min(String::compareTo).map(RawNames::text);
    }
}
