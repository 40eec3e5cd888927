package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.transform.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Runs the steps that a packer writes through the restorer's own queues, without folding. Each fold has been verified
 * already, so it is enough that it gets the payload that it was verified with, and that the outermost steps make
 * exactly the original. {@link BlockCheck} then shows that a finished block holds these very steps.
 */
public final class DryRun {
    /**
     * A fold that has been verified.
     *
     * @param input the history and the payload
     */
    public record Fold(Slice input, Slice recipe, Slice coded, List<Column> columns, Slice output) {}

    private static final Fold NO_FOLD = new Fold(Slice.EMPTY, Slice.EMPTY, Slice.EMPTY, List.of(), Slice.EMPTY);

    private final List<ByteQueue> queues = new ArrayList<>();

    private final StepDigest digest = new StepDigest();
    private final Deque<Slice> expected = new ArrayDeque<>();
    private boolean sound = true;

    public void literal(int depth, Slice bytes) {
        digest.literal(depth, bytes);
        queue(depth).add(StepOutput.of(bytes));
    }

    public void skip(int depth) {
        digest(Format.SKIP, depth, -1, 0, NO_FOLD);
        take(queue(depth + 1), -1, 0);
    }

    public void forget() {
        digest(Format.FORGET, 0, 0, 0, NO_FOLD);
    }

    /** A payload length of -1 stands for the whole queue. */
    public void fold(int id, int depth, int payloadLength, int history, Fold fold) {
        digest(id, depth, payloadLength, history, fold);
        sound &= matches(take(queue(depth + 1), payloadLength, history), fold.input);
        queue(depth).add(StepOutput.of(fold.output));
    }

    /** Adds to the bytes that the outermost steps have to make, or to have made. */
    public void expect(Slice original) {
        expected.addLast(original);
        compare();
    }

    /** Returns the digest of the steps since the last call. */
    public long endBlock() {
        queues.forEach(ByteQueue::detach);
        return digest.take();
    }

    /** Tells whether all steps so far have made exactly what was expected. */
    public boolean isSound() {

        compare();
        return sound && expected.isEmpty() && queue(0).length() == 0;
    }

    private void compare() {
        while (!expected.isEmpty() && expected.getFirst().length() <= queue(0).length()) {
            Slice next = expected.removeFirst();
            sound &= matches(take(queue(0), next.length(), 0), next);
        }
    }

    private void digest(int id, int depth, int payloadLength, int history, Fold fold) {
        digest.step(id, depth, payloadLength, history, fold.output.length(), fold.recipe, fold.coded);
        digest.columns(fold.columns);
    }

    private List<ByteQueue.Span> take(ByteQueue queue, int length, int history) {
        try {
            return queue.takePayload(length, history);
        } catch (Refusal e) {
            sound = false;
            return List.of();
        }
    }

    private static boolean matches(List<ByteQueue.Span> spans, Slice expected) {
        int at = 0;
        for (ByteQueue.Span span : spans) {
            if (span.length() > expected.length() - at) {
                return false;
            }
            Slice part = expected.slice(at, span.length());
            // Mostly both are the same range of the same array.
            if (!part.equals(span.bytes()) && !part.sameBytes(span.bytes())) {
                return false;
            }
            at += span.length();
        }
        return at == expected.length();
    }

    private ByteQueue queue(int depth) {
        while (queues.size() <= depth) {
            queues.add(new ByteQueue());
        }
        return queues.get(depth);
    }
}
