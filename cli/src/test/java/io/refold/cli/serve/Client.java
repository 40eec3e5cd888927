package io.refold.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.RefoldBudget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Speaks the protocol as the manual has it, with none of the server's classes, to a server in this JVM. */
final class Client implements AutoCloseable {
    static final int MAX_PAYLOAD = 262_144;
    static final int MAX_STREAMS = 32;

    record Reply(char type, int stream, byte[] payload) {
        String text() {
            return new String(payload, StandardCharsets.UTF_8);
        }

        void isError(int code, String words) {
            assertThat(type).isEqualTo('X');
            assertThat(payload[0]).as(text()).isEqualTo((byte) code);
            assertThat(text()).contains(words);
        }
    }

    final RefoldBudget budget = RefoldBudget.of(1 << 30, 2);
    final DataOutputStream requests;
    final Future<?> served;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();

    Client() throws IOException {
        Pipe there = Pipe.open();
        requests = new DataOutputStream(Channels.newOutputStream(there.sink()));
        OutputStream out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                replies.add(toByteArray());
                reset();
            }
        };
        served = threads.submit(() -> {
            try (InputStream in = Channels.newInputStream(there.source())) {
                new Server(out, budget, (long) MAX_STREAMS << 20, threads).serve(in);
            }
            return null;
        });
    }

    Client greet() throws IOException {
        assertThat(ask('H', 0, new byte[] {1}).type()).isEqualTo('H');
        return this;
    }

    void send(char type, int stream, byte... payload) throws IOException {
        requests.write(type);
        requests.writeInt(stream);
        requests.writeInt(payload.length);
        requests.write(payload);
    }

    Reply receive() throws IOException {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(replies.take()))) {
            return new Reply((char) in.readByte(), in.readInt(), in.readNBytes(in.readInt()));
        } catch (InterruptedException e) {
            throw new IOException("no reply came", e);
        }
    }

    Reply ask(char type, int stream, byte... payload) throws IOException {
        send(type, stream, payload);
        return receive();
    }

    Reply open(char type, int stream, String options) throws IOException {
        return ask(type, stream, options.getBytes(StandardCharsets.UTF_8));
    }

    /** Feeds an open stream and drains it, and returns the reply that ended it. */
    Reply pump(int stream, byte[] input, OutputStream output) throws IOException {
        Reply reply = new Reply('N', stream, new byte[0]);
        for (int start = 0; reply.type() == 'N' || reply.type() == 'M'; ) {
            if (reply.type() == 'M') {
                reply = ask('D', stream);
            } else {
                int end = Math.min(start + MAX_PAYLOAD, input.length);
                reply = ask(end == input.length ? 'L' : 'F', stream, Arrays.copyOfRange(input, start, end));
                start = end;
            }
            assertThat(reply.stream()).isEqualTo(stream);
            output.write(reply.type() == 'X' ? new byte[0] : reply.payload());
        }
        return reply;
    }

    byte[] convert(char type, String options, byte[] input) throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        assertThat(open(type, -1, options).text()).isEmpty();
        assertThat(pump(-1, input, output).type()).isEqualTo('Z');
        send('C', -1);
        return output.toByteArray();
    }

    /** Whatever a test leaves open, the end of the input ends all threads and frees all memory. */
    @Override
    public void close() throws IOException, InterruptedException {
        requests.close();
        assertThat(threads.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        assertThat(budget.memoryInUse()).isZero();
    }
}
