package io.refold.archive.extract;

import io.refold.BusyException;
import io.refold.RefoldException;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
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

    /**
     * What a plain name stands for so far.
     *
     * @param source the offset of the member whose bytes it has, or -1 if no link can have them
     * @param written whether those bytes are in the target under this name
     * @param ours whether this run has given the name to anything but a folder, which a later member may then replace
     * @param orphan the member, if it is waiting for its bytes
     */
    private record Meaning(
            long source,
            boolean written,
            boolean ours,
            @Nullable Header orphan) {}

    private static final Meaning UNKNOWN = new Meaning(-1, false, false, null);

    private final ArchiveFile archive;
    private final Target target;
    private final FileMaker maker;
    private final Observer observer;
    private final Map<String, Meaning> names = new HashMap<>();

    private Extractor(ArchiveFile archive, Target target, @Nullable Path base, Observer observer) throws IOException {
        this.archive = archive;
        this.target = target;
        this.observer = observer;
        maker = new FileMaker(target, archive.path(), base, observer);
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
            try (Target target = new Target(folder, overwrite, new Attributes(observer))) {
                new Extractor(archive, target, base, observer).run(first, members, picked);
            }
        }
    }

    private void run(@Nullable Entry first, Members members, Predicate<Header> picked) throws IOException {
        try {
            for (Entry listed = first; listed != null; listed = members.next()) {
                boolean wanted = picked.test(listed.header());
                Entry entry = wanted ? members.confirm() : listed;
                if (entry != null) {
                    visit(entry, wanted, members);
                }
            }
        } catch (MalformedArchiveException e) {
            adoptOrphans();
            throw e;
        }
        members.checkRest();
        adoptOrphans();
        if (!archive.hasLostNames()) {
            target.allFoldersSeen();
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
        String name = Header.plain(header.name());
        // A later version of a member, as tar --append makes, replaces the one that this run wrote.
        boolean ours = meaning(name).ours;
        Meaning source = header.kind().sharesData() ? meaning(header.link()) : UNKNOWN;
        boolean orphan = picked && source.source >= 0 && !source.written;
        boolean written = picked && !orphan && attempt(header, () -> make(header, source.written, ours, members));
        observer.advance(picked ? MEMBER_WORK : 0);
        if (header.kind() == Kind.FOLDER) {
            names.remove(name);
            if (!picked) {
                target.pass(header);
            }
        } else {
            long bytes = header.kind().sharesData() ? source.source : header.kind() == Kind.TORN ? -1 : entry.offset();
            names.put(name, new Meaning(bytes, written, ours || written, orphan ? header : null));
        }
    }

    private Meaning meaning(String name) {
        return names.getOrDefault(Header.plain(name), UNKNOWN);
    }

    private void make(Header header, boolean hasSource, boolean ours, Members members) throws IOException {
        switch (header.kind()) {
            case FILE -> maker.file(header, members.content(), ours);
            case FOLDER -> maker.folder(header, ours);
            case SYMBOLIC_LINK -> maker.symbolicLink(header, ours);
            case HARD_LINK, COPY -> {
                if (!hasSource) {
                    throw noSource(header);
                }
                maker.share(header, header.link(), ours);
            }
            case TORN -> throw new IOException("not extracted, since the archive has only a part of it");
            case FIFO, CHARACTER_DEVICE, BLOCK_DEVICE -> maker.special(header, ours);
        }
    }

    private void adoptOrphans() throws IOException {
        Map<Long, List<Header>> orphansBySource = new HashMap<>();
        for (Meaning meaning : names.values()) {
            if (meaning.orphan != null) {
                orphansBySource
                        .computeIfAbsent(meaning.source, unused -> new ArrayList<>())
                        .add(meaning.orphan);
            }
        }
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            while (!orphansBySource.isEmpty()) {
                Entry listed = members.next();
                if (listed == null) {
                    throw new IOException("the archive changed while it was being read, or its index is wrong");
                }
                Entry source = orphansBySource.containsKey(listed.offset()) ? members.confirm() : null;
                List<Header> orphans = source == null ? null : orphansBySource.remove(source.offset());
                if (source != null && orphans != null) {
                    adopt(orphans, source.header(), members);
                }
            }
        }
    }

    /** The first orphan whose name is free gets the bytes, and the others share with it. */
    private void adopt(List<Header> orphans, Header source, Members members) throws IOException {
        // Hard links go first, so that none is made to a copy.
        orphans.sort(Comparator.comparing(Header::kind).thenComparing(Header::name));
        List<Header> free = new ArrayList<>();
        for (Header orphan : orphans) {
            if (attempt(orphan, () -> maker.claim(orphan, meaning(orphan.name()).ours))) {
                free.add(orphan);
            }
        }
        if (free.isEmpty()) {
            return;
        }
        Header heir = free.get(0);
        boolean made = attempt(heir, () -> make(heir.becoming(source), false, meaning(heir.name()).ours, members));
        for (Header orphan : free.subList(1, free.size())) {
            attempt(orphan, () -> {
                if (!made) {
                    throw noSource(orphan);
                }
                maker.share(orphan, heir.name(), meaning(orphan.name()).ours);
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
        } catch (RefoldException | BusyException e) {
            throw e;
        } catch (IOException e) {
            Interrupts.check();
            observer.fault(RawNames.text(header.name()), e);
            return false;
        }
    }
}
