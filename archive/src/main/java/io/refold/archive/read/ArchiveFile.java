package io.refold.archive.read;

import io.refold.LostRange;
import io.refold.NewerFormatException;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.SumsReader;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A packed tar, with or without an index. It remembers the damage that its passes have met. Not thread-safe. */
public final class ArchiveFile implements Closeable {
    /** What a pass is for. */
    public enum Access {
        /** Few members or none are read, each from just its frames. */
        PICKING,

        /** All are read, by a restore that runs ahead on all threads. */
        STREAMING
    }

    private static final int VERSION_OFFSET = 4;

    final Path path;
    final RefoldOptions options;
    boolean namesLost;
    private final SeekableByteChannel packed;
    private @Nullable SeekableByteChannel frames;
    private byte @Nullable [] index;
    private @Nullable String indexFault;
    private @Nullable Losses losses;

    public ArchiveFile(Path path, RefoldOptions options) throws IOException {
        this.path = path;
        this.options = options;
        packed = Files.newByteChannel(path);
        try {
            frames = Refold.openSeekable(packed, options);
            byte[] note = Refold.readNote(packed, options);
            if (Index.describes(note, frames.size())) {
                index = note;
                checkIndex(note);
            }
        } catch (RefoldException e) {
            // Reading the tar itself takes neither frames nor an index, and will meet any damage again.
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    public boolean isIndexed() {
        return index != null;
    }

    /** Returns what is wrong with an index whose checksums hold, as far as the passes so far have shown. */
    public @Nullable String indexFault() {
        return indexFault;
    }

    /** Returns the length of the tar, if it is indexed. */
    public long tarLength() throws IOException {
        return Objects.requireNonNull(frames).size();
    }

    /** Begins a pass, by the index if there is one. */
    public Members members(Access access) throws IOException {
        if (index == null) {
            return tar();
        }
        return new IndexedMembers(
                this, new Index(index, tarLength()), new Original(this, access == Access.PICKING ? frames : null));
    }

    /** Returns a sink for the whole tar that throws where the index is wrong. */
    public OutputStream indexCheck() throws IOException {
        if (indexFault != null) {
            throw new MalformedArchiveException(indexFault);
        }
        return index == null ? OutputStream.nullOutputStream() : new IndexCheck(new Index(index, tarLength()), sums());
    }

    /** Returns the sums of the members in the index, if there is one and it has them. */
    public @Nullable SumsReader sums() throws IOException {
        return index == null ? null : SumsReader.of(index);
    }

    /** Begins a pass over the headers in the tar itself. */
    public Members tar() {
        return new ScannedMembers(this, new Original(this, null));
    }

    /** Adds the members to a list, which keeps those that were found if this throws. A folder is listed only once. */
    public void list(List<Entry> entries) throws IOException {
        try (Members pass = members(Access.PICKING)) {
            for (Entry entry = pass.next(); entry != null; entry = pass.next()) {
                entries.add(entry);
            }
            if (!entries.isEmpty()) {
                pass.checkRest();
            }
        } finally {
            Set<String> folders = new HashSet<>();
            Collections.reverse(entries);
            entries.removeIf(entry -> entry.header().kind() == Kind.FOLDER
                    && !folders.add(entry.header().name()));
            Collections.reverse(entries);
        }
    }

    /** Returns the bytes of a member that a pass has given. */
    public InputStream open(Entry member) throws IOException {
        Entry source = member;
        for (Entry link = null; source.header().kind().sharesData() && !source.equals(link); ) {
            link = source;
            source = sourceOf(link);
        }
        if (source.header().kind() != Kind.FILE) {
            throw new IOException(RawNames.text(member.header().name()) + " is not a whole file");
        } else if (index != null) {
            Original original = new Original(this, frames);
            return owning(
                    original.from(
                            source.offset(), source.offset() + source.header().size()),
                    original);
        }
        // Only its header can say how a sparse file is laid out.
        Members pass = tar();
        try {
            for (Entry entry = pass.next(); entry != null; entry = pass.next()) {
                if (entry.offset() == source.offset() && entry.header().kind() == Kind.FILE) {
                    return owning(pass.content(), pass);
                }
            }
            throw new IOException(RawNames.text(member.header().name()) + " is not in this archive");
        } catch (IOException | RuntimeException e) {
            pass.close();
            throw e;
        }
    }

    /** Tells whether a pass has met damage that may have hidden members, as none can where there is an index. */
    public boolean hasLostNames() {
        return namesLost;
    }

    public void requireAllNames() throws IOException {
        for (LostRange range : damage()) {
            if (namesLost && range.length().orElse(1) > 0) {
                throw range.cause();
            }
        }
    }

    /** Returns all damage in the file, repaired or not, if a pass has met any. */
    public List<LostRange> damage() {
        return losses == null ? List.of() : losses.damage;
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            if (frames != null) {
                frames.close();
            }
        }
    }

    /** Learns what is lost, which salvage tells only at its end. Throws the cause if that is not damage. */
    void assess(RefoldException cause) throws IOException {
        if (losses == null) {
            List<LostRange> damage = Refold.salvage(packed, OutputStream.nullOutputStream(), options);
            // Salvage passes over what a later release has written, but that is not lost.
            if (damage.stream().allMatch(ArchiveFile::isNewer)) {
                throw cause;
            }
            losses = new Losses(damage);
        }
    }

    /** The version has no checksum, so an unknown one before frames that can be read is damage. */
    private static boolean isNewer(LostRange range) {
        return range.cause() instanceof NewerFormatException newer && newer.offset() > VERSION_OFFSET;
    }

    void dropIndex(String fault) {
        index = null;
        indexFault = fault;
    }

    Losses losses() {
        return Objects.requireNonNull(losses);
    }

    /** An index is read through once before it is used, so that no pass has to start again half way. */
    private void checkIndex(byte[] note) throws IOException {
        long end = 0;
        try (Index listed = new Index(note, tarLength())) {
            for (Entry entry = listed.next(); entry != null; entry = listed.next()) {
                end = entry.offset() + entry.header().dataLength();
            }
        } catch (MalformedArchiveException | RefoldException e) {
            end = Long.MIN_VALUE;
        }
        if (end < tarLength() - 2 * Pax.RECORD - Pax.BLOCK) {
            dropIndex("the index of members is malformed");
        }
    }

    /** Returns the last member before a link that has the name which it gives, or else the link. */
    private Entry sourceOf(Entry link) throws IOException {
        String name = Header.plain(link.header().link());
        Entry source = link;
        try (Members pass = members(Access.PICKING)) {
            for (Entry entry = pass.next(); entry != null && entry.offset() < link.offset(); entry = pass.next()) {
                source = Header.plain(entry.header().name()).equals(name) ? entry : source;
            }
        }
        return source;
    }

    private static InputStream owning(InputStream content, Closeable owned) {
        return new FilterInputStream(content) {
            @Override
            public void close() throws IOException {
                owned.close();
            }
        };
    }
}
