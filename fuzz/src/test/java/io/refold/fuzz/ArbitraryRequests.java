package io.refold.fuzz;

import io.refold.Refold;
import io.refold.RefoldBudget;
import io.refold.RefoldOptions;
import io.refold.cli.serve.Server;
import io.refold.container.bytes.ByteSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Any bytes, as the input of {@code --serve}, get one well-formed reply for each request or a protocol error. */
final class ArbitraryRequests implements Enumeration<InputStream> {
    /** In the choice: requests do not wait for replies, so they come out of turn and cancel work in flight. */
    static final int IMPATIENT = 1;

    private static final int HEADER = 9;
    private static final int MEMORY = 64 << 20;
    private static final int INTERNAL_ERROR = 13;
    private static final int PATIENCE_SECONDS = 25;

    private final ByteBuffer requests;
    private final boolean patient;
    private final List<byte[]> replies = new ArrayList<>();
    private final Semaphore unread = new Semaphore(0);
    private int due;
    private boolean awaitsReply;

    private ArbitraryRequests(byte[] requests, boolean patient) {
        this.requests = ByteBuffer.wrap(requests);
        this.patient = patient;
    }

    static void check(int choice, byte[] data) throws IOException {
        // A base would be any file of this machine.
        if (!new String(data, StandardCharsets.ISO_8859_1).contains("base=")) {
            new ArbitraryRequests(data, (choice & IMPATIENT) == 0).run();
        }
    }

    static List<byte[]> seeds(byte[] packed) {
        byte[] hello = message('H', 0, new byte[] {1});
        byte[] seekable = Refold.pack(new byte[100], RefoldOptions.defaults().withSeekable(64 << 10));
        byte[] options = "level=3 verify=false baseline=true seekable=64K compatible=1.1 threads=1 memory_limit=32M"
                .getBytes(StandardCharsets.US_ASCII);
        byte[] limits = "max_output=1K max_work=1M max_unfolded=1 max_depth=2".getBytes(StandardCharsets.US_ASCII);
        return List.of(
                join(hello, message('P', 1, options), message('F', 1, packed), message('L', 1), message('T', 1)),
                join(hello, message('R', 1), message('R', 2, limits), message('L', 2, packed), message('D', 2)),
                join(hello, message('R', 1), message('L', 1, packed), message('C', 1), message('P', 1)),
                join(
                        hello,
                        message(
                                'S',
                                1,
                                ByteBuffer.allocate(8).putLong(seekable.length).array()),
                        message('F', 1, seekable),
                        message('A', 1, ByteBuffer.allocate(12).putInt(8, 50).array())));
    }

    /** The server comes here when it has taken all of a request. */
    @Override
    public boolean hasMoreElements() {
        if (awaitsReply && patient) {
            require(await(() -> unread.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)), "a request got no reply");
        }
        awaitsReply = false;
        return requests.hasRemaining();
    }

    @Override
    public InputStream nextElement() {
        int start = requests.position();
        long length = HEADER + (requests.remaining() < HEADER ? 0 : Integer.toUnsignedLong(requests.getInt(start + 5)));
        awaitsReply = length <= requests.remaining() && requests.get(start) != 'C';
        due += awaitsReply ? 1 : 0;
        requests.position((int) Math.min(start + length, requests.limit()));
        return new ByteArrayInputStream(requests.array(), start, requests.position() - start);
    }

    private void run() throws IOException {
        RefoldBudget budget = RefoldBudget.of(MEMORY, 1);
        ExecutorService threads = Executors.newCachedThreadPool();
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                replies.add(toByteArray());
                reset();
                unread.release();
            }
        };
        boolean refused = false;
        try {
            new Server(out, budget, MEMORY, threads).serve(new SequenceInputStream(this));
        } catch (ProtocolException e) {
            refused = true;
        }
        require(await(() -> threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)), "a thread is left");
        require(budget.memoryInUse() == 0, "memory is left");
        require(replies.size() <= due + (refused ? 1 : 0), "a reply came unasked");
        replies.forEach(ArbitraryRequests::checkReply);
        boolean saidSo = replies.stream()
                .anyMatch(reply -> reply[0] == 'X' && ByteBuffer.wrap(reply).getInt(1) == 0);
        require(refused == saidSo, "the server's end and its last word differ");
    }

    private static void checkReply(byte[] reply) {
        String text = new String(reply, HEADER, Math.min(reply.length - HEADER, 500), StandardCharsets.UTF_8);
        require("HTMNZWX".indexOf(reply[0]) >= 0, "an unknown reply");
        require(ByteBuffer.wrap(reply).getInt(5) == reply.length - HEADER, "a wrong length");
        require(reply[0] != 'X' || (reply[HEADER] != INTERNAL_ERROR && text.length() > 5), text);
    }

    private interface Wait {
        boolean succeeds() throws InterruptedException;
    }

    private static boolean await(Wait wait) {
        try {
            return wait.succeeds();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    private static byte[] message(char type, int stream, byte... payload) {
        return ByteBuffer.allocate(HEADER + payload.length)
                .put((byte) type)
                .putInt(stream)
                .putInt(payload.length)
                .put(payload)
                .array();
    }

    private static byte[] join(byte[]... messages) {
        ByteSink all = new ByteSink();
        Arrays.stream(messages).forEach(message -> all.put(message, 0, message.length));
        return all.toArray();
    }
}
