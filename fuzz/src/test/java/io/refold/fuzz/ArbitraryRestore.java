package io.refold.fuzz;

import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.StreamInfo;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Restoring any bytes must end in a {@link RefoldException} or succeed. Checksums are repaired first. */
final class ArbitraryRestore {
    /** In the choice: the data is the content of one uncompressed block, whose length is then always right. */
    static final int ONE_BLOCK = 1;

    /** In the choice: the base is the seekable one, whose excerpts the golden increments name. */
    static final int INCREMENT = 16;

    private static final RefoldOptions LIMITS = RefoldOptions.defaults()
            .withThreads(1)
            .withMemoryLimit(32 << 20)
            .withMaxOutputSize(1 << 20)
            .withBase(base(Seeds.BASED));
    private static final RefoldOptions INCREMENT_LIMITS =
            LIMITS.withMaxOutputSize(2 << 20).withBase(base(Seeds.INCREMENTS));

    private ArbitraryRestore() {}

    static void check(int choice, byte[] data) throws IOException {
        byte[] packed = (choice & ONE_BLOCK) == 0 ? data : fileAround(data);
        repairChecksums(packed);
        RefoldOptions limits = (choice & INCREMENT) == 0 ? LIMITS : INCREMENT_LIMITS;
        try {
            switch ((choice >> 1) & 7) {
                case 1 -> viaChannel(packed, limits, true);
                case 2 -> viaChannel(packed, limits, false);
                default -> Refold.restore(packed, limits.withStreamListener(StreamInfo::toString));
            }
        } catch (RefoldException expected) {
            if (expected.getMessage().isBlank() || expected.offset() > packed.length) {
                throw new AssertionError("an unclear error", expected);
            }
        }
    }

    private static RefoldBase base(Path folder) {
        try {
            return RefoldBase.load(folder.resolve("base.rfd"), RefoldOptions.defaults());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void viaChannel(byte[] packed, RefoldOptions limits, boolean salvage) throws IOException {
        Path file = Files.write(Files.createTempFile("refold-fuzz", ".rfd"), packed);
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            if (salvage) {
                Refold.salvage(channel, OutputStream.nullOutputStream(), limits);
            } else {
                Channels.newInputStream(Refold.openSeekable(channel, limits))
                        .transferTo(OutputStream.nullOutputStream());
            }
        } finally {
            Files.delete(file);
        }
    }

    private static byte[] fileAround(byte[] content) {
        ByteSink file = new ByteSink().put(Format.MAGIC).put(Format.VERSION);
        return file.put(Format.FIRST_STEPS)
                .putCounted(Slice.of(content))
                .putIntLe(0)
                .put(Format.TRAILER)
                .put(0)
                .putIntLe(0)
                .toArray();
    }

    private static void repairChecksums(byte[] packed) {
        ByteSource source = new ByteSource(Slice.of(packed));
        try {
            source.take(Format.HEADER_LENGTH);
            int link = 0;
            for (int type = source.get(); type != Format.TRAILER; type = source.get()) {
                Slice content = source.takeCounted();
                int checksum = Format.checksum(link, type, content.length(), List.of(content));
                Bytes.putIntLe(packed, source.take(Integer.BYTES).offset(), checksum);
                link = Format.link(link, type, content.length(), checksum);
            }
        } catch (Refusal framingEnded) {
            // What follows broken framing never reaches a decoder.
        }
    }
}
