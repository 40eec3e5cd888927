package io.refold.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A request or a reply: a letter, the number of its stream, and a payload. docs/format/protocol.md explains them. */
record Message(char type, int stream, ByteBuffer payload) {
    static final int MAX_PAYLOAD = 256 << 10;

    // Both ways.
    static final char HELLO = 'H';
    static final char STATISTICS = 'T';

    // Requests.
    static final char PACK = 'P';
    static final char RESTORE = 'R';
    static final char SEEK = 'S';
    static final char FEED = 'F';
    static final char FEED_LAST = 'L';
    static final char DRAIN = 'D';
    static final char READ_AT = 'A';
    static final char CLOSE = 'C';

    // Replies.
    static final char MORE = 'M';
    static final char NEXT = 'N';
    static final char DONE = 'Z';
    static final char WANT = 'W';
    static final char ERROR = 'X';

    private static final String REQUESTS = "HTPRSFLDAC";
    private static final int HEADER = 9;

    /** Reads a request, or returns null if the input has ended between two. */
    static @Nullable Message read(InputStream in) throws IOException {
        int type = in.read();
        if (type < 0) {
            return null;
        } else if (REQUESTS.indexOf(type) < 0) {
            throw new ProtocolException("no request begins with the byte " + type);
        }
        ByteBuffer header = readFully(in, HEADER - 1);
        int stream = header.getInt();
        long length = Integer.toUnsignedLong(header.getInt());
        if (length > MAX_PAYLOAD) {
            throw new ProtocolException("a payload may have at most " + MAX_PAYLOAD + " bytes, not " + length);
        }
        return new Message((char) type, stream, readFully(in, (int) length));
    }

    static ByteBuffer utf8(String text) {
        return StandardCharsets.UTF_8.encode(text);
    }

    /** Each message is written whole, whichever threads share the output. */
    void writeTo(OutputStream out) throws IOException {
        assert payload.remaining() <= MAX_PAYLOAD;
        ByteBuffer header = ByteBuffer.allocate(HEADER).put((byte) type).putInt(stream);
        synchronized (out) {
            out.write(header.putInt(payload.remaining()).array());
            out.write(payload.array(), payload.arrayOffset() + payload.position(), payload.remaining());
            out.flush();
        }
    }

    /** Returns the payload, if this is the request that the stream can take now. */
    ByteBuffer expect(char wanted, int minLength, int maxLength) throws ProtocolException {
        if (type != wanted) {
            throw new ProtocolException("expected the request " + wanted + ", not " + type);
        } else if (payload.remaining() < minLength || payload.remaining() > maxLength) {
            throw new ProtocolException("the request " + type + " cannot have " + payload.remaining() + " bytes here");
        }
        return payload;
    }

    private static ByteBuffer readFully(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new ProtocolException("the input ends inside a message");
        }
        return ByteBuffer.wrap(bytes);
    }
}
