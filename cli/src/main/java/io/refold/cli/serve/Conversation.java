package io.refold.cli.serve;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The turns of one stream. Each request gets one reply, and only then may the next come. That is all the back pressure
 * there is: the thread that reads requests never waits for a stream, and a stream says nothing unasked.
 */
final class Conversation {
    private enum Turn {
        SERVER,
        CLIENT,
        OVER
    }

    private final int stream;
    private final OutputStream out;
    private final BlockingQueue<Message> request = new ArrayBlockingQueue<>(1);
    private final AtomicReference<Turn> turn = new AtomicReference<>(Turn.SERVER);

    /** Begins with the opening request unanswered. */
    Conversation(int stream, OutputStream out) {
        this.stream = stream;
        this.out = out;
    }

    /** Hands a request to the stream's thread, and tells whether the stream was still there to take it. */
    boolean deliver(Message message) throws ProtocolException {
        Turn was = turn.compareAndExchange(Turn.CLIENT, Turn.SERVER);
        if (was == Turn.SERVER) {
            throw new ProtocolException("stream " + Integer.toUnsignedString(stream) + " has not had its reply yet");
        }
        return was == Turn.CLIENT && request.add(message);
    }

    void reply(char type, ByteBuffer payload) throws IOException {
        if (turn.compareAndSet(Turn.SERVER, Turn.CLIENT)) {
            new Message(type, stream, payload).writeTo(out);
        }
    }

    /** Waits for the client, however long it takes. */
    Message awaitRequest() throws InterruptedIOException {
        try {
            return request.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Ends the stream. A request that still waits gets this error. */
    void end(ByteBuffer error) throws IOException {
        if (turn.getAndSet(Turn.OVER) == Turn.SERVER) {
            new Message(Message.ERROR, stream, error).writeTo(out);
        }
    }
}
