package io.refold.container.scan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The steps of one layer that the packer has yet to write. */
public final class Backlog implements Iterable<Step> {
    private final Scan scan;
    private final @Nullable Backlog parent;
    private final Deque<Step> steps = new ArrayDeque<>(2);
    private long length;
    private long treeWeight;
    private long abandonedUpTo = -1;
    private boolean complete;

    Backlog(Scan scan, @Nullable Backlog parent) {
        this.scan = scan;
        this.parent = parent;
    }

    public @Nullable Step first() {
        return steps.peekFirst();
    }

    public void removeFirst() {
        scan.backlogMemory -= steps.removeFirst().memory();
        assert scan.backlogMemory >= 0 : "a step gives back what it was charged";
    }

    /** Drops the steps that end by an offset, those still to come included, because no outer step needs them. */
    public void abandonUpTo(long offset) {
        abandonedUpTo = offset;
        for (Step step = first(); step != null && step.end() <= offset; step = first()) {
            removeFirst();
            Step.Payload payload = step.payload();
            if (payload != null) {
                payload.layer().abandonUpTo(payload.end());
            }
        }
    }

    /** Returns how many bytes the layer has been given so far. */
    public long length() {
        return length;
    }

    /** Returns the weight of every step ever made in this layer and below it. */
    public long treeWeight() {
        return treeWeight;
    }

    /** Tells whether the layer has ended and all its steps are made. */
    public boolean isComplete() {
        return complete;
    }

    @Override
    public Iterator<Step> iterator() {
        return steps.iterator();
    }

    void add(Step step) {
        assert steps.isEmpty() || steps.getLast().end() == step.offset() : "steps leave no gap and do not overlap";
        assert !complete && step.end() <= length;
        steps.addLast(step);
        scan.backlogMemory += step.memory();
        for (Backlog layer = this; layer != null; layer = layer.parent) {
            layer.treeWeight += step.weight();
        }
        abandonUpTo(abandonedUpTo);
    }

    void lengthen(int count) {
        assert !complete;
        length += count;
    }

    void complete() {
        complete = true;
    }
}
