package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The bytes at one depth that no outer step has taken yet, and the end of those taken last. */
final class ByteQueue {
    /** Part of a piece. */
    record Span(StepOutput piece, int from, int length) {
        Slice bytes() {
            return piece.bytes.slice(from, length);
        }

        Span after(int count) {
            return new Span(piece, from + count, length - count);
        }
    }

    private final Deque<Span> waiting = new ArrayDeque<>(2);
    private final Deque<Span> taken = new ArrayDeque<>(2);
    private long length;
    private long takenLength;

    long length() {
        return length;
    }

    int spans() {
        return waiting.size() + taken.size();
    }

    void add(StepOutput piece) {
        if (piece.length > 0) {
            waiting.addLast(new Span(piece, 0, piece.length));
            length += piece.length;
        }
    }

    /** Takes what a step asks for, where -1 is everything. A step that takes nothing leaves the history as it is. */
    List<Span> takePayload(int count, int history) {
        if (count < 0 && length > Format.MAX_LENGTH) {
            throw Refusal.damaged("a payload is too long");
        }
        int payloadLength = count < 0 ? (int) length : count;
        return payloadLength + history == 0 ? List.of() : take(payloadLength, history);
    }

    /** Takes bytes from the front, and returns them after the last {@code history} bytes of the previous take. */
    private List<Span> take(int count, int history) {
        if (count > length || history > takenLength) {
            throw Refusal.damaged("a step needs more bytes than have been made");
        }
        keepTaken(history);
        for (int rest = count; rest > 0; ) {
            Span first = waiting.removeFirst();
            if (first.length > rest) {
                waiting.addFirst(first.after(rest));
                first = new Span(first.piece, first.from, rest);
            }
            taken.addLast(first);
            rest -= first.length;
        }
        length -= count;
        takenLength += count;
        List<Span> spans = new ArrayList<>(taken);
        keepTaken(Format.MAX_HISTORY);
        return spans;
    }

    /** Copies what is left of larger arrays, such as a block's text, so that a few bytes do not keep them all. */
    void detach() {
        detach(waiting);
        detach(taken);
    }

    /** Joins spans whose pieces are all made. */
    static Slice join(List<Span> spans, int length) {
        if (spans.size() == 1) {
            return spans.get(0).bytes();
        }
        byte[] joined = new byte[length];
        int at = 0;
        for (Span span : spans) {
            span.bytes().copyTo(joined, at);
            at += span.length;
        }
        return Slice.of(joined);
    }

    private void keepTaken(int count) {
        while (takenLength > count) {
            Span first = taken.removeFirst();
            int dropped = (int) Math.min(first.length, takenLength - count);
            if (dropped < first.length) {
                taken.addFirst(first.after(dropped));
            }
            takenLength -= dropped;
        }
    }

    /** Works back from the newest span to the first that an earlier call has dealt with. */
    private static void detach(Deque<Span> spans) {
        if (spans.isEmpty()) {
            return;
        }
        Deque<Span> detached = new ArrayDeque<>(2);
        while (!spans.isEmpty() && !spans.getLast().piece.detached) {
            Span span = spans.removeLast();
            if (span.piece.task == null && span.length < span.piece.bytes.array().length / 2) {
                span = new Span(StepOutput.of(Slice.of(span.bytes().toArray())), 0, span.length);
            }
            detached.addFirst(span);
        }
        for (Span span : detached) {
            span.piece.detached = true;
            spans.addLast(span);
        }
    }
}
