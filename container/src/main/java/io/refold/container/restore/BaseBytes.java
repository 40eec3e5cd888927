package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Use;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The packed bytes of a base, which can be read at any place. */
public sealed interface BaseBytes {
    /** Returns some of the bytes from a position on, and none only at the end. */
    Slice read(long position);

    long length();

    /** Tells whether all of them can still be read. */
    boolean isWhole();

    /** A file. It is opened for each read, so there is nothing to close, and no interrupt closes it for others. */
    final class OnDisk implements BaseBytes {
        private final Path path;
        private final BasicFileAttributes found;

        public OnDisk(Path file) throws IOException {
            path = file.toAbsolutePath();
            found = Files.readAttributes(path, BasicFileAttributes.class);
            Files.newByteChannel(path).close();
        }

        @Override
        public Slice read(long position) {
            ByteBuffer bytes =
                    ByteBuffer.allocate((int) Math.min(Math.max(length() - position, 0), 2 * Slice.LONGEST_TRANSFER));
            try (SeekableByteChannel file = Files.newByteChannel(path)) {
                file.position(Math.min(position, length()));
                for (int count = 0; count >= 0 && bytes.position() < bytes.capacity(); ) {
                    count = file.read(
                            bytes.limit(Math.min(bytes.position() + Slice.LONGEST_TRANSFER, bytes.capacity())));
                }
                if (!isUnchanged()) {
                    throw Refusal.badBase("the base has changed since it was opened");
                }
                return new Slice(bytes.array(), 0, bytes.position());
            } catch (NoSuchFileException e) {
                throw Refusal.badBase("the base has gone since it was opened");
            } catch (IOException e) {
                // A bad sector is damage like any other.
                throw Thread.currentThread().isInterrupted()
                        ? new CancellationException()
                        : Refusal.damaged("it cannot be read (" + e.getMessage() + ")")
                                .at(position);
            }
        }

        @Override
        public long length() {
            return found.size();
        }

        @Override
        public boolean isWhole() {
            try {
                return isUnchanged();
            } catch (IOException e) {
                return false;
            }
        }

        private boolean isUnchanged() throws IOException {
            return identity(found).equals(identity(Files.readAttributes(path, BasicFileAttributes.class)));
        }

        private static List<Object> identity(BasicFileAttributes file) {
            return Arrays.asList(file.size(), file.lastModifiedTime(), file.fileKey());
        }
    }

    /** A stream, whose start is kept. One thread reads it to its end, in order, before it is shared. */
    final class Streamed implements BaseBytes {
        private static final int PIECE = 64 << 10;

        private final List<Slice> pieces = new ArrayList<>();
        private final long memoryLimit;

        private @Nullable InputStream stream;
        private long length;
        private boolean keeping = true;

        public Streamed(InputStream stream, long memoryLimit) {
            this.stream = stream;
            this.memoryLimit = memoryLimit;
        }

        /** A failure of the stream is thrown as an {@link UncheckedIOException}. */
        @Override
        public Slice read(long position) {
            if (position >= length) {
                return stream == null ? Slice.EMPTY : readOn(stream);
            } else if (position / PIECE >= pieces.size()) {
                throw Refusal.needsMemory(Use.BASE.limitFor(length), memoryLimit);
            }
            return pieces.get((int) (position / PIECE)).from((int) (position % PIECE));
        }

        @Override
        public long length() {
            return length;
        }

        /** Says that what has been read holds all the start that will be decoded. More is kept only while it fits. */
        void startIsRead() {
            keeping &= isWhole();
        }

        /** Gives up a mere part, once the start has been decoded from it. */
        void startIsDecoded() {
            if (!isWhole()) {
                pieces.clear();
            }
        }

        @Override
        public boolean isWhole() {
            return length <= Use.BASE.ceiling(memoryLimit);
        }

        private Slice readOn(InputStream in) {
            try {
                Slice piece = Slice.of(in.readNBytes(PIECE));
                stream = piece.length() < PIECE ? null : in;
                keeping &= length < memoryLimit;
                length += piece.length();
                if (keeping) {
                    pieces.add(piece);
                }
                return piece;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
