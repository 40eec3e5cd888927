package io.refold.cli.serve;

import io.refold.Refold;
import io.refold.RefoldOptions;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A seekable packed file that the client keeps, wherever it likes. Reading it asks the client for the bytes. */
final class ClientFile implements SeekableByteChannel {
    /** An offset and a length. */
    private static final int RANGE = Long.BYTES + Integer.BYTES;

    private final Conversation client;
    private final long size;
    private long position;

    private ClientFile(Conversation client, long size) {
        this.client = client;
        this.size = size;
    }

    /** Answers requests for ranges of the original, and ends only by throwing. */
    static void serve(Conversation client, long size, RefoldOptions options) throws IOException {
        if (size < 0) {
            throw new ProtocolException("no file is so long");
        }
        try (SeekableByteChannel original = Refold.openSeekable(new ClientFile(client, size), options)) {
            client.reply(Message.NEXT, ByteBuffer.allocate(Long.BYTES).putLong(0, original.size()));
            while (true) {
                ByteBuffer range = client.awaitRequest().expect(Message.READ_AT, RANGE, RANGE);
                client.reply(Message.NEXT, readRange(original, range.getLong(), range.getInt()));
            }
        }
    }

    private static ByteBuffer readRange(SeekableByteChannel original, long offset, int length) throws IOException {
        if (offset < 0 || length < 0 || length > Message.MAX_PAYLOAD) {
            throw new ProtocolException("a range must begin below 2^63, and fit in a payload");
        }
        ByteBuffer bytes = ByteBuffer.allocate(length);
        original.position(offset).read(bytes);
        return bytes.flip();
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int length = (int) Math.min(Math.min(target.remaining(), Message.MAX_PAYLOAD), size - position);
        if (position >= size) {
            return -1;
        }
        client.reply(
                Message.WANT, ByteBuffer.allocate(RANGE).putLong(0, position).putInt(Long.BYTES, length));
        ByteBuffer bytes = client.awaitRequest().expect(Message.FEED, 0, length);
        int given = bytes.remaining();
        target.put(bytes);
        position += given;
        return given == 0 && length > 0 ? -1 : given;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long next) {
        position = next;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
