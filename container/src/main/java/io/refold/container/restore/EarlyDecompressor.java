package io.refold.container.restore;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** A decompressor whose blocks may be started as tasks before they are asked for, in the same order. */
final class EarlyDecompressor extends Decompressor {
    private record Started(Task task, AtomicReference<Slice> body) {}

    private final Decompressor stream;
    private final Workers workers;
    private final Deque<Started> started = new ArrayDeque<>();

    EarlyDecompressor(Decompressor stream, Workers workers) {
        this.stream = stream;
        this.workers = workers;
    }

    /** Every earlier block of the stream must have been started or decompressed. */
    Task start(Slice compressed, int length) {
        AtomicReference<Slice> body = new AtomicReference<>(Slice.EMPTY);
        List<Task> before = started.isEmpty() ? List.of() : List.of(started.getLast().task);
        Task task = workers.submitAfter(before, length, () -> body.set(stream.decompress(compressed, length)));
        started.addLast(new Started(task, body));
        return task;
    }

    @Override
    public long memory() {
        return stream.memory();
    }

    @Override
    public Slice decompress(Slice compressed, int length) {
        Started first = started.pollFirst();
        if (first == null) {
            return stream.decompress(compressed, length);
        }
        workers.await(first.task);
        return Objects.requireNonNull(first.body.get());
    }

    @Override
    public void close() {
        stream.close();
    }
}
