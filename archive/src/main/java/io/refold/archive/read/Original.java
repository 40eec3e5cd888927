package io.refold.archive.read;

import io.refold.BaseException;
import io.refold.LimitExceededException;
import io.refold.MissingCodecException;
import io.refold.RefoldException;
import io.refold.RefoldInputStream;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.container.files.BulkInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tar inside a packed file, read at places that only move forward. It takes the cheapest way that works: single
 * frames, else a restore from the start, else salvage. So its reader meets no damage but what is lost for good.
 */
final class Original implements Closeable {
    private final ArchiveFile file;
    private final byte[] skipped = new byte[64 << 10];
    private @Nullable SeekableByteChannel frames;
    private @Nullable InputStream stream;
    private long streamed;
    private boolean salvaging;

    /** The frames stay the file's to close. */
    Original(ArchiveFile file, @Nullable SeekableByteChannel frames) {
        this.file = file;
        this.frames = frames;
    }

    /** Returns how many bytes were read, or -1 at the very end. */
    int read(long position, byte[] bytes, int offset, int length) throws IOException {
        while (true) {
            try {
                if (frames == null) {
                    int intact = salvaging ? file.losses().intact(position, length) : length;
                    return readStream(position, bytes, offset, intact);
                } else if (position > frames.size()) {
                    throw cutShort();
                }
                return frames.position(position).read(ByteBuffer.wrap(bytes, offset, length));
            } catch (RefoldException e) {
                // Damage to the base is got past like any other. Salvage throws its other faults again.
                boolean lacksBase =
                        e instanceof BaseException base && base.neededHash().isPresent();
                if (salvaging || e instanceof MissingCodecException || lacksBase) {
                    throw e;
                }
                // A stream needs no room for a whole frame.
                salvaging = frames == null || !(e instanceof LimitExceededException);
                frames = null;
                close();
                if (salvaging) {
                    file.assess(e);
                }
            }
        }
    }

    /** Returns the bytes from a position on. Closing them does nothing. */
    Cursor from(long position, long limit) {
        return new Cursor(position, limit);
    }

    /** Restores all the rest, unless only single frames are read. */
    void checkRest() throws IOException {
        long at = streamed;
        try {
            for (int count = 0; count >= 0 && frames == null && !salvaging; at += count) {
                count = read(at, skipped, 0, skipped.length);
            }
        } catch (LostException e) {
            // The file has noted the damage, and it cost no member.
        }
    }

    @Override
    public void close() throws IOException {
        InputStream closing = stream;
        stream = null;
        streamed = 0;
        if (closing != null) {
            closing.close();
        }
    }

    static IOException cutShort() {
        return new MalformedArchiveException("the tar ends within a member");
    }

    private int readStream(long position, byte[] bytes, int offset, int length) throws IOException {
        if (stream == null || position < streamed) {
            close();
            stream = salvaging
                    ? new SalvagedStream(file.path, file.options)
                    : new RefoldInputStream(Files.newInputStream(file.path), file.options);
        }
        while (streamed < position) {
            int count = stream.read(skipped, 0, (int) Math.min(position - streamed, skipped.length));
            if (count < 0) {
                throw cutShort();
            }
            streamed += count;
        }
        int count = stream.read(bytes, offset, length);
        streamed += Math.max(count, 0);
        return count;
    }

    /** Reads on from a position. The tar must not end before the limit. */
    final class Cursor extends BulkInputStream {
        long position;
        private final long limit;

        private Cursor(long position, long limit) {
            this.position = position;
            this.limit = limit;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            if (length == 0 || position >= limit) {
                return length == 0 ? 0 : -1;
            }
            int count = Original.this.read(position, bytes, offset, (int) Math.min(length, limit - position));
            if (count < 0) {
                throw cutShort();
            }
            position += count;
            return count;
        }
    }
}
