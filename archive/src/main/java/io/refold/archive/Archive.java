package io.refold.archive;

import io.refold.RefoldOptions;
import io.refold.archive.create.Archiver;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import io.refold.archive.extract.Extractor;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Entry;
import io.refold.container.files.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * A folder as one packed file, whose original is a pax tar. Any packed tar can be opened; one without an index is
 * restored from its start to find its members. Damage costs only the members that it hits.
 *
 * <p>Not thread-safe. Interrupting the calling thread stops the work with an {@link IOException}.
 */
public final class Archive implements Closeable {
    private final ArchiveFile file;

    private Archive(ArchiveFile file) {
        this.file = file;
    }

    /**
     * Archives all that a folder holds, under names relative to it. The archive gets its name only when it is whole,
     * never takes in itself, and is private unless everybody may read all that it holds.
     *
     * @param archive the file to make, which must not exist
     * @param folder what to archive; links inside it are not followed
     * @param options how to pack; the archive chooses its frames itself
     * @param faults hears of each file that changes, vanishes or cannot be read; the rest is archived, unless it throws
     * @throws IOException if the archive cannot be written
     */
    public static void create(Path archive, Path folder, RefoldOptions options, BiConsumer<String, IOException> faults)
            throws IOException {
        if (Files.exists(archive, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(archive.toString());
        } else if (!Files.isDirectory(folder.toRealPath())) {
            throw new NotDirectoryException(folder.toString());
        }
        Archiver archiver = new Archiver(List.of(new Source(folder.toRealPath(), "")), List.of(), faults::accept);
        try (Draft draft = new Draft(archive, false)) {
            archiver.write(Channels.newOutputStream(draft.create(archiver.isPublic())), options, FrameSizes.DEFAULT);
            draft.publishDurably();
        }
    }

    /**
     * Opens an archive for reading.
     *
     * @param archive the packed file
     * @param options the limits to keep
     * @return what the caller must close
     * @throws IOException if the file cannot be read
     */
    public static Archive open(Path archive, RefoldOptions options) throws IOException {
        return new Archive(new ArchiveFile(archive, options));
    }

    /**
     * Lists the members. With an index, none is restored.
     *
     * @return the members in the archive's order, which is by likeness and not by name
     * @throws IOException if the file holds no tar, or damage may have cost the names of some members
     */
    public List<Member> members() throws IOException {
        List<Entry> entries = new ArrayList<>();
        file.list(entries);
        file.requireAllNames();
        return entries.stream().map(Member::new).collect(Collectors.toCollection(ArrayList::new));
    }

    /**
     * Opens one member. With an index, only the frames that hold it are restored, and the latest is kept for the next
     * call. Reading throws where it was lost to damage.
     *
     * @param member a file or a hard link from this archive's {@link #members}
     * @return its bytes, which the caller must close, and can read while this archive is open
     * @throws IOException if it is no file, or the archive cannot be read
     */
    public InputStream openMember(Member member) throws IOException {
        return file.open(member.entry);
    }

    /**
     * Extracts every member. Nothing is written outside the folder or overwritten, and no partial file stays.
     *
     * @param folder where to; it is made if need be
     * @param faults hears of each member that is not extracted; the rest is, unless it throws
     * @throws IOException if the file holds no tar or, after all else is extracted, if damage may have cost members
     *     whose names are unknown
     */
    public void extractTo(Path folder, BiConsumer<String, IOException> faults) throws IOException {
        Extractor.extract(file, folder, null, false, null, faults::accept);
        file.requireAllNames();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
