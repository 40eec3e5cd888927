package io.refold.archive.extract;

import io.refold.RefoldException;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Extracts members.
 *
 * <p>A hard link or a copy is made from a file that this run has written, never from one that was there before. If its
 * source was not extracted it is an <em>orphan</em>, and a second pass fetches the bytes for it.
 */
public final class Extractor {
    /** Making a file takes about as long as restoring this much. */
    private static final int MEMBER_WORK = 1024;

    private interface Action {
        void run() throws IOException;
    }

    /** What a name stands for so far: the member whose bytes it has, and whether it is in the target. */
    private record Meaning(long source, boolean written) {}

    private final ArchiveFile archive;
    private final FileMaker maker;
    private final Observer observer;
    private final Map<String, Meaning> names = new HashMap<>();
    private final Map<Long, List<Header>> orphansBySource = new HashMap<>();

    private Extractor(ArchiveFile archive, FileMaker maker, Observer observer) {
        this.archive = archive;
        this.maker = maker;
        this.observer = observer;
    }

    /**
     * Extracts into a folder, which is made if need be.
     *
     * @param wanted picks members by the text of their names; null takes all, and checks the whole archive too
     * @param base the file that the archive was packed against, which no member may replace
     */
    public static void extract(
            ArchiveFile archive,
            Path folder,
            @Nullable Predicate<String> wanted,
            boolean overwrite,
            @Nullable Path base,
            Observer observer)
            throws IOException {
        Predicate<Header> picked = header -> wanted == null || wanted.test(RawNames.text(header.name()));
        observer.begin(Observer.Stage.EXTRACTING, archive.isIndexed() ? work(archive, picked) : -1);
        try (Members members =
                archive.members(wanted == null ? ArchiveFile.Access.STREAMING : ArchiveFile.Access.PICKING)) {
            Entry first = members.next();
            try (FileMaker maker = new FileMaker(folder, overwrite, archive.path(), base, observer)) {
                Extractor extractor = new Extractor(archive, maker, observer);
                for (Entry entry = first; entry != null; entry = members.next()) {
                    extractor.visit(entry, picked.test(entry.header()), members);
                }
                members.checkRest();
                extractor.adoptOrphans();
            }
        }
    }

    private static long work(ArchiveFile archive, Predicate<Header> picked) throws IOException {
        long work = 0;
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry = members.next(); entry != null; entry = members.next()) {
                work += picked.test(entry.header())
                        ? MEMBER_WORK + entry.header().size()
                        : 0;
            }
        }
        return work;
    }

    private void visit(Entry entry, boolean picked, Members members) throws IOException {
        Header header = entry.header();
        Meaning source = header.kind().sharesData() ? names.get(header.link()) : null;
        boolean written = false;
        if (picked) {
            observer.advance(MEMBER_WORK);
            if (source != null && !source.written) {
                orphansBySource
                        .computeIfAbsent(source.source, unused -> new ArrayList<>())
                        .add(header);
            } else {
                written = attempt(header, () -> make(header, source != null, members));
            }
        }
        if (source != null || header.kind() == Kind.FILE || header.kind() == Kind.SYMBOLIC_LINK) {
            names.put(header.name(), new Meaning(source == null ? entry.offset() : source.source, written));
        }
    }

    private void make(Header header, boolean hasSource, Members members) throws IOException {
        // A later version of a member, as tar --append makes, replaces the one that this run wrote.
        Meaning earlier = names.get(header.name());
        boolean ours = earlier != null && earlier.written;
        switch (header.kind()) {
            case FILE -> maker.file(header, members.content(), ours);
            case FOLDER -> maker.folder(header);
            case SYMBOLIC_LINK -> maker.symbolicLink(header, ours);
            case HARD_LINK, COPY -> {
                if (!hasSource) {
                    throw noSource(header);
                }
                maker.share(header, header.link(), ours);
            }
            case TORN -> throw new IOException("not extracted, since only a part of it could be archived");
            case FIFO, CHARACTER_DEVICE, BLOCK_DEVICE ->
                throw new IOException("not extracted, since Java cannot make a FIFO or a device; tar can");
        }
    }

    private void adoptOrphans() throws IOException {
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            while (!orphansBySource.isEmpty()) {
                Entry source = members.next();
                if (source == null) {
                    throw new IOException("the archive changed while it was being read");
                }
                List<Header> orphans = orphansBySource.remove(source.offset());
                if (orphans != null) {
                    adopt(orphans, source.header(), members);
                }
            }
        }
    }

    /** The first orphan whose name is free gets the bytes, and the others share with it. */
    private void adopt(List<Header> orphans, Header source, Members members) throws IOException {
        // Hard links go first, so that none is made to a copy.
        orphans.sort(Comparator.comparing(Header::kind));
        List<Header> free = new ArrayList<>();
        for (Header orphan : orphans) {
            if (attempt(orphan, () -> maker.claim(orphan, false))) {
                free.add(orphan);
            }
        }
        if (free.isEmpty()) {
            return;
        }
        Header heir = free.get(0);
        boolean made = attempt(heir, () -> make(heir.becoming(source), false, members));
        for (Header orphan : free.subList(1, free.size())) {
            attempt(orphan, () -> {
                if (!made) {
                    throw noSource(orphan);
                }
                maker.share(orphan, heir.name(), false);
            });
        }
    }

    private static IOException noSource(Header header) {
        return new IOException("not extracted, since it has the bytes of " + RawNames.text(header.link())
                + ", which the archive cannot give");
    }

    /** Tells whether it worked. Only what would stop every member too is thrown. */
    private boolean attempt(Header header, Action action) throws IOException {
        Interrupts.check();
        try {
            action.run();
            return true;
        } catch (RefoldException e) {
            throw e;
        } catch (IOException e) {
            Interrupts.check();
            observer.fault(RawNames.text(header.name()), e);
            return false;
        }
    }
}
