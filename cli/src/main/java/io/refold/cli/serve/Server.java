package io.refold.cli.serve;

import io.refold.RefoldBudget;
import io.refold.RefoldProcessor;
import io.refold.cli.args.Syntax;
import io.refold.cli.files.Failure;
import io.refold.cli.show.Console;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** {@code refold --serve}: one thread reads requests and hands each to its stream, which has a thread of its own. */
public final class Server {
    private static final int VERSION = 1;
    private static final int MAX_STREAMS = 4096;

    /** The budget does not count a stream's payloads, so these are kept to a quarter of its size. */
    private static final int MEMORY_FOR_EACH_STREAM = 4 * Message.MAX_PAYLOAD;

    private record Open(Conversation conversation, Future<?> work) {}

    private final OutputStream out;
    private final StreamOptions options;
    private final long maxStreams;
    private final ExecutorService threads;
    private final Map<Integer, Open> streams = new ConcurrentHashMap<>();

    /** The memory is the budget's. The executor must run all its tasks at once, and the output must outlast an interrupt, which a channel does not. */
    public Server(OutputStream out, RefoldBudget budget, long memory, ExecutorService threads) {
        this.out = new BufferedOutputStream(out);
        this.options = new StreamOptions(budget);
        this.maxStreams = Math.min(memory / MEMORY_FOR_EACH_STREAM, MAX_STREAMS);
        this.threads = threads;
    }

    /** Serves on standard input and output, and tells whether all went well. */
    public static boolean run(long memory, int threads) {
        RefoldBudget budget = RefoldBudget.of(memory, threads);
        try {
            new Server(new FileOutputStream(FileDescriptor.out), budget, memory, Executors.newCachedThreadPool())
                    .serve(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
            return true;
        } catch (ProtocolException e) {
            Console.error("--serve: " + Failure.reason(e));
        } catch (IOException e) {
            // The client has gone, so there is nobody to tell.
        }
        return false;
    }

    /** Serves until the input ends, and then cancels all streams and shuts the executor down. */
    public void serve(InputStream in) throws IOException {
        try {
            Message hello = Message.read(in);
            if (hello != null) {
                greet(hello);
                for (Message request = Message.read(in); request != null; request = Message.read(in)) {
                    route(request);
                }
            }
        } catch (ProtocolException e) {
            new Message(Message.ERROR, 0, Fault.of(e)).writeTo(out);
            throw e;
        } finally {
            threads.shutdownNow();
        }
    }

    private void greet(Message hello) throws IOException {
        int version = Byte.toUnsignedInt(hello.expect(Message.HELLO, 1, 1).get());
        if (version != VERSION) {
            throw new ProtocolException(
                    "release " + Syntax.version() + " speaks protocol " + VERSION + ", not " + version);
        }
        new Message(Message.HELLO, 0, Message.utf8(Syntax.version())).writeTo(out);
    }

    private void route(Message request) throws IOException {
        if (request.stream() == 0 || request.type() == Message.HELLO) {
            throw new ProtocolException("stream 0 and the request H are only for the first message");
        }
        switch (request.type()) {
            case Message.PACK, Message.RESTORE, Message.SEEK -> open(request);
            case Message.CLOSE -> close(request.stream());
            default -> {
                Open open = streams.get(request.stream());
                if (open == null || !open.conversation.deliver(request)) {
                    refuse(request, Fault.CANCELLED.saying("the stream is not open"));
                }
            }
        }
    }

    private void open(Message request) throws IOException {
        if (streams.containsKey(request.stream())) {
            throw new ProtocolException("stream " + Integer.toUnsignedString(request.stream()) + " is open already");
        } else if (streams.size() >= maxStreams) {
            refuse(request, Fault.BUSY.saying("at most " + maxStreams + " streams may be open at once"));
            return;
        }
        Conversation conversation = new Conversation(request.stream(), out);
        FutureTask<Void> work = new FutureTask<>(() -> {
            converse(request, conversation);
            return null;
        });
        streams.put(request.stream(), new Open(conversation, work));
        try {
            threads.execute(work);
        } catch (OutOfMemoryError e) {
            streams.remove(request.stream());
            refuse(request, Fault.BUSY.saying("the system allows no more threads"));
        }
    }

    private void converse(Message request, Conversation conversation) throws IOException {
        try {
            ByteBuffer payload = request.payload();
            switch (request.type()) {
                case Message.PACK -> Flow.serve(conversation, RefoldProcessor.packer(options.read(payload)));
                case Message.RESTORE -> Flow.serve(conversation, RefoldProcessor.restorer(options.read(payload)));
                default -> {
                    long size = request.expect(Message.SEEK, Long.BYTES, Message.MAX_PAYLOAD)
                            .getLong();
                    ClientFile.serve(conversation, size, options.read(payload));
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            // If the client has closed the stream, its number may already be another's.
            streams.computeIfPresent(request.stream(), (id, open) -> open.conversation == conversation ? null : open);
            conversation.end(Fault.of(e));
        }
    }

    private void close(int stream) throws IOException {
        Open open = streams.remove(stream);
        if (open != null) {
            open.conversation.end(Fault.CANCELLED.saying("the stream was cancelled"));
            open.work.cancel(true);
        }
    }

    private void refuse(Message request, ByteBuffer error) throws IOException {
        new Message(Message.ERROR, request.stream(), error).writeTo(out);
    }
}
