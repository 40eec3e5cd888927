package io.refold.cli.serve;

import io.refold.RefoldException;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Map;

/** A stream that packs or restores. */
final class Flow {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    /** Small objects, and most input while packing, yield less, and need not pay for clearing a whole payload. */
    private static final int SMALL_OUTPUT = 8 << 10;

    private final Conversation client;
    private final RefoldProcessor processor;
    private ByteBuffer input = NOTHING;
    private boolean lastInput;
    private char state = Message.NEXT;

    private Flow(Conversation client, RefoldProcessor processor) {
        this.client = client;
        this.processor = processor;
    }

    /** Answers until the stream fails or is closed, and so ends only by throwing. */
    static void serve(Conversation client, RefoldProcessor processor) throws IOException {
        try (processor) {
            Flow flow = new Flow(client, processor);
            client.reply(Message.NEXT, NOTHING);
            while (true) {
                flow.answer(client.awaitRequest());
            }
        }
    }

    private void answer(Message request) throws IOException {
        if (request.type() == Message.STATISTICS) {
            client.reply(Message.STATISTICS, Message.utf8(lines(processor.statistics())));
            return;
        } else if (state == Message.DONE) {
            throw new ProtocolException("the stream is done, so it cannot take the request " + request.type());
        } else if (state == Message.MORE) {
            request.expect(Message.DRAIN, 0, 0);
        } else {
            lastInput = request.type() == Message.FEED_LAST;
            input = request.expect(lastInput ? Message.FEED_LAST : Message.FEED, 0, Message.MAX_PAYLOAD);
        }
        ByteBuffer output = ByteBuffer.allocate(SMALL_OUTPUT);
        try {
            state = work(output);
            if (state == Message.MORE) {
                output = ByteBuffer.allocate(Message.MAX_PAYLOAD).put(output.flip());
                state = work(output);
            }
        } catch (RefoldException e) {
            if (output.position() == 0) {
                throw e;
            }
            // What precedes the damage goes first. The processor throws the same again when it is next asked.
            state = Message.MORE;
        }
        client.reply(state, output.flip());
    }

    /** Works until the output is full, the input is used up or all is done, and returns the reply that says which. */
    private char work(ByteBuffer output) throws IOException {
        while (!processor.isDone()) {
            if (!output.hasRemaining()) {
                return Message.MORE;
            }
            if (processor.drain(output) > 0) {
                continue;
            }
            if (input.hasRemaining()) {
                processor.feed(input);
            } else if (lastInput) {
                processor.finish();
            } else {
                input = NOTHING;
                return Message.NEXT;
            }
        }
        return Message.DONE;
    }

    private static String lines(Statistics statistics) {
        StringBuilder text = new StringBuilder();
        line(text, "bytes_in", statistics.bytesIn());
        line(text, "bytes_out", statistics.bytesOut());
        line(text, "deflate_bytes", statistics.deflateBytes());
        line(text, "plain_bytes", statistics.plainBytes());
        line(text, "correction_bytes", statistics.correctionBytes());
        line(text, "verification_failures", statistics.verificationFailures());
        statistics.baselineBytes().ifPresent(bytes -> line(text, "baseline_bytes", bytes));
        counts(text, "format.", statistics.streamsByFormat());
        counts(text, "encoder.", statistics.streamsByEncoder());
        counts(text, "left_alone.", statistics.streamsLeftAlone());
        return text.toString();
    }

    private static void counts(StringBuilder text, String prefix, Map<String, Long> counts) {
        counts.forEach((name, count) -> line(text, prefix + name, count));
    }

    private static void line(StringBuilder text, String name, long value) {
        text.append(name).append('=').append(value).append('\n');
    }
}
