package io.refold.container.parity;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.restore.Limits;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Claim;
import io.refold.container.work.Task;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Shares slices and stripes among the threads, within the memory limit and the budget. */
final class Shifts implements AutoCloseable {
    /** Work on one slice. */
    interface OnSlice {
        void run(int slice) throws IOException;
    }

    /** Work on the bytes of every slice from an offset. */
    interface OnStripe {
        void run(long offset, int width) throws IOException;
    }

    private interface Action {
        void run() throws IOException;
    }

    /** A narrower stripe spends much of its time on tables, so only a lack of memory makes one. */
    private static final int NARROW_STRIPE = 4 << 10;

    /** A stripe is read in a piece from each slice. At this width a spinning disk reads as long as it seeks. */
    private static final int WIDEST_STRIPE = 1 << 20;

    private static final int NARROWEST_STRIPE = 64;
    private static final int BYTES_PER_TASK = 1 << 20;
    private static final int MOST_PENDING = 10_000;

    private final Worksite site;
    private final Claim claim;
    private final Deque<Task> pending = new ArrayDeque<>();
    private final int threads;
    private final long limit;
    private long kept;

    Shifts(Limits limits) {
        limit = limits.memory();
        threads = limits.crew().threads();
        site = new Worksite(limits.crew(), 0);
        claim = site.newClaim();
    }

    Cancellation cancellation() {
        return site.cancellation();
    }

    /** Charges what the caller keeps until this is closed. */
    void keep(long bytes) {
        if (kept + bytes > Use.RESULT.ceiling(limit)) {
            throw Refusal.needsMemory(Use.RESULT.limitFor(kept + bytes), limit);
        }
        kept += bytes;
        claim.resize(kept);
    }

    void startSlices(int count, long sliceSize, OnSlice work) throws IOException {
        int each = (int) Shape.divideUp(BYTES_PER_TASK, sliceSize);
        for (int first = 0; first < count; first += each) {
            int from = first;
            start(each * sliceSize, () -> {
                for (int slice = from; slice < Math.min(from + each, count); slice++) {
                    work.run(slice);
                }
            });
        }
    }

    void startStripes(Shape shape, int memoryPerByte, OnStripe work) throws IOException {
        long perByte = (long) threads * memoryPerByte;
        long affordable = Use.JOBS.ceiling(limit) / perByte;
        if (affordable < NARROWEST_STRIPE) {
            throw Refusal.needsMemory(Use.JOBS.limitFor(NARROWEST_STRIPE * perByte), limit);
        }
        long size = shape.sliceSize();
        long widest = Math.min(affordable, WIDEST_STRIPE) & ~3;
        // Whole rounds of equal stripes keep every thread busy to the end.
        long stripes = threads * Shape.divideUp(size, threads * widest);
        long width = Math.min(Math.max(4 * Shape.divideUp(size, 4 * stripes), NARROW_STRIPE), Math.min(widest, size));
        long atOnce = Math.min(threads, Shape.divideUp(size, width));
        claim.resize(kept + (atOnce * ((width * memoryPerByte) + Slice.LONGEST_TRANSFER)));
        for (long offset = 0; offset < size; offset += width) {
            long from = offset;
            start(width * shape.slices(), () -> work.run(from, (int) Math.min(width, size - from)));
        }
    }

    /** Helps with all that has been started until it is done, and throws what it threw. */
    void finish() throws IOException {
        awaitUntil(0);
        claim.resize(kept);
    }

    @Override
    public void close() {
        site.close();
    }

    private void start(long weight, Action action) throws IOException {
        awaitUntil(MOST_PENDING);
        pending.add(site.workers().submit(weight, () -> {
            try {
                action.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    private void awaitUntil(int left) throws IOException {
        try {
            while (pending.size() > left) {
                site.workers().await(pending.remove());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
