package io.refold.fuzz;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.IndexWriter;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Sums;
import io.refold.archive.tar.SumsReader;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Any bytes, as the pages of an index or as a tar, must list their members or be refused. */
final class ArbitraryArchive {
    /** In the choice: the data is a tar. */
    static final int TAR = 1;

    /** In the choice, unless it is a tar: the data is the sums of an index. */
    static final int SUMS = 2;

    private static final int MOST_SUMS = 1000;
    private static final long TAR_LENGTH = 1L << 40;
    private static final int SEED_MEMBERS = 12;

    /** A sparse member may be of any length. */
    private static final int MAX_READ = 1 << 16;

    private static final RefoldOptions UNCOMPRESSED =
            RefoldOptions.defaults().withLevel(0).withMaxDepth(0).withThreads(1);

    private ArbitraryArchive() {}

    static void check(int choice, byte[] data) throws IOException {
        if ((choice & TAR) != 0) {
            checkTar(data);
        } else if ((choice & SUMS) != 0) {
            checkSums(data);
        } else {
            checkIndex(data);
        }
    }

    /** Returns the sums of an archive's members, as its index spells them. */
    static byte[] sums(Path archive) throws IOException {
        try (SeekableByteChannel packed = Files.newByteChannel(archive)) {
            byte[] index = Refold.readNote(packed, UNCOMPRESSED);
            byte[] pages = Arrays.copyOfRange(index, write(List.of()).length, index.length);
            return Refold.readNote(new SeekableInMemoryByteChannel(pages), UNCOMPRESSED);
        }
    }

    private static void checkSums(byte[] records) throws IOException {
        SumsReader reader = new SumsReader(ByteBuffer.wrap(records));
        try {
            for (int i = 0; i < MOST_SUMS; i++) {
                if (reader.next() instanceof Sums.Inherited inherited && inherited.number() < 0) {
                    throw new AssertionError("a member of the base has a negative number");
                }
            }
        } catch (MalformedArchiveException expected) {
            // That is also how they end.
        }
    }

    /** Returns a page that lists the first members of an archive. */
    static byte[] firstPage(Path archive) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (ArchiveFile file = new ArchiveFile(archive, UNCOMPRESSED);
                Members members = file.members(ArchiveFile.Access.PICKING)) {
            while (entries.size() < SEED_MEMBERS) {
                entries.add(members.next());
            }
        }
        byte[] index = write(entries);
        return Refold.restore(Arrays.copyOfRange(index, write(List.of()).length, index.length));
    }

    private static void checkIndex(byte[] pages) throws IOException {
        byte[] index = new ByteSink()
                .put(Slice.of(write(List.of())))
                .put(Slice.of(Refold.pack(pages, UNCOMPRESSED)))
                .toArray();
        List<Entry> entries;
        try {
            entries = read(index);
        } catch (MalformedArchiveException expected) {
            return;
        }
        long end = 0;
        for (Entry entry : entries) {
            long start = end;
            end = entry.offset() + entry.header().dataLength();
            if (entry.offset() <= start || end < entry.offset() || end > TAR_LENGTH) {
                throw new AssertionError("a member lies outside its place in the tar: " + entry);
            }
        }
        if (!read(write(entries)).equals(entries)) {
            throw new AssertionError("the index does not say the same when it is written again");
        }
    }

    private static void checkTar(byte[] tar) throws IOException {
        Path packed = Files.write(Files.createTempFile("refold-fuzz", ".rfd"), Refold.pack(tar, UNCOMPRESSED));
        try (ArchiveFile file = new ArchiveFile(packed, UNCOMPRESSED);
                Members members = file.tar()) {
            for (Entry entry = members.next(); entry != null; entry = members.next()) {
                if (entry.header().kind() == Kind.FILE) {
                    members.content().readNBytes(MAX_READ);
                }
            }
        } catch (IOException expected) {
            if (expected.getMessage().isBlank()) {
                throw new AssertionError("an unclear error", expected);
            }
        } finally {
            Files.delete(packed);
        }
    }

    private static List<Entry> read(byte[] note) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (Index index = new Index(note, TAR_LENGTH)) {
            for (Entry entry = index.next(); entry != null; entry = index.next()) {
                entries.add(entry);
            }
        }
        return entries;
    }

    private static byte[] write(List<Entry> entries) throws IOException {
        IndexWriter writer = new IndexWriter();
        for (Entry entry : entries) {
            writer.add(entry);
        }
        return writer.finish(TAR_LENGTH, RefoldOptions.defaults());
    }
}
