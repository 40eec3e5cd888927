package io.refold.archive.read;

import io.refold.LostRange;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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

    final Path path;
    final RefoldOptions options;
    boolean namesLost;
    private final SeekableByteChannel packed;
    private @Nullable SeekableByteChannel frames;
    private byte @Nullable [] index;
    private @Nullable Losses losses;

    public ArchiveFile(Path path, RefoldOptions options) throws IOException {
        this.path = path;
        this.options = options;
        packed = Files.newByteChannel(path);
        try {
            frames = Refold.openSeekable(packed, options);
            byte[] note = Refold.readNote(packed, options);
            index = Index.describes(note, frames.size()) ? note : null;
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
                new Index(index, tarLength()), new Original(this, access == Access.PICKING ? frames : null));
    }

    /** Begins a pass over the headers in the tar itself. */
    public Members tar() {
        return new ScannedMembers(this);
    }

    /** Returns the bytes of a member that a pass has given. */
    public InputStream open(Entry member) throws IOException {
        Entry source = member.header().kind().sharesData() ? sourceOf(member) : member;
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
                if (entry.equals(source)) {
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
            if (damage.isEmpty()) {
                throw cause;
            }
            losses = new Losses(damage);
        }
    }

    Losses losses() {
        return Objects.requireNonNull(losses);
    }

    /** Returns the last member before a link that has the name which it gives, or else the link. */
    private Entry sourceOf(Entry link) throws IOException {
        Entry source = link;
        try (Members pass = members(Access.PICKING)) {
            for (Entry entry = pass.next(); entry != null && entry.offset() < link.offset(); entry = pass.next()) {
                source = entry.header().name().equals(link.header().link()) ? entry : source;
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
