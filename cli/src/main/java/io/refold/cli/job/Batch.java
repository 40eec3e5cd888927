package io.refold.cli.job;

import io.refold.MissingCodecException;
import io.refold.ProgressListener;
import io.refold.RefoldOptions;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.Mode;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.show.Console;
import io.refold.cli.show.Progress;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on many files at once and reports in their order. Files and the library share one pool of threads, so
 * those that run out of files help with the files that remain.
 *
 * <p>Each file gets the whole memory limit, because its packed bytes must not depend on its neighbours, and they take
 * turns at one budget. That lets one stream overdraw, so a file that runs out of memory in company tries again alone.
 */
public final class Batch {
    /** Smaller files keep their order, so that their reports appear as the work goes on. */
    private static final long LARGE = 256 << 10;

    /** One more file may be open for each so much memory. */
    private static final long MEMORY_PER_FILE = 64 << 20;

    /** {@link Check} also keeps the bytes that it is to compare, of which the budget knows nothing. */
    private static final long MEMORY_PER_CHECK = 192 << 20;

    private final Arguments arguments;
    private final List<Input> inputs;

    private static final class Item<R> {
        final Input input;
        boolean done;
        boolean alone;

        @Nullable
        R result;

        @Nullable
        Throwable failure;

        Item(Input input) {
            this.input = input;
        }
    }

    public Batch(Arguments arguments, List<Input> inputs) {
        this.arguments = arguments;
        this.inputs = inputs;
    }

    /** Tells whether every file succeeded. */
    public <R> boolean run(Job<R> job) {
        arguments.partOfBase().ifPresent(Console::warning);
        ExecutorService pool = Executors.newFixedThreadPool(arguments.threads());
        boolean showsBar = !arguments.has(Flag.QUIET) && (!job.usesStandardOutput() || arguments.has(Flag.VERBOSE));
        boolean success;
        try (Progress progress = new Progress(arguments.mode().activity(), totalSize(), showsBar)) {
            success = new Run<>(job, pool, progress).toEnd();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            pool.shutdown();
        }
        job.finish();
        return success;
    }

    private int filesAtOnce() {
        long each = arguments.mode() == Mode.CHECK ? MEMORY_PER_CHECK : MEMORY_PER_FILE;
        return (int) Math.min(Math.min(arguments.threads(), inputs.size()), Math.max(1, arguments.budget() / each));
    }

    private long totalSize() {
        long total = 0;
        for (Input input : inputs) {
            if (input.size() < 0) {
                return -1;
            }
            total += input.size();
        }
        return total;
    }

    /** The calling thread starts files and reports; only {@link #work} runs on the pool. */
    private final class Run<R> {
        private final Job<R> job;
        private final ExecutorService pool;
        private final Progress progress;
        private final Deque<Item<R>> unreported = new ArrayDeque<>();
        private final Deque<Item<R>> waiting = new ArrayDeque<>();
        private final BlockingQueue<Item<R>> ended = new ArrayBlockingQueue<>(arguments.threads());
        private final int width;
        private int running;
        private boolean soloing;
        private boolean success = true;
        private boolean hopeless;

        Run(Job<R> job, ExecutorService pool, Progress progress) {
            this.job = job;
            this.pool = pool;
            this.progress = progress;
            width = job.usesStandardOutput() ? 1 : filesAtOnce();
            for (Input input : inputs) {
                unreported.add(new Item<>(input));
            }
            List<Item<R>> order = new ArrayList<>(unreported);
            if (width > 1) {
                order.sort(Comparator.comparingLong(item -> item.input.size() < LARGE ? 0 : -item.input.size()));
            }
            waiting.addAll(order);
        }

        boolean toEnd() throws InterruptedException {
            startWhatFits();
            while (running > 0) {
                settle(ended.take());
                startWhatFits();
                while (!unreported.isEmpty() && unreported.getFirst().done) {
                    report(unreported.removeFirst());
                }
            }
            return success;
        }

        private void startWhatFits() {
            while (!waiting.isEmpty() && running < (soloing || waiting.getFirst().alone ? 1 : width)) {
                Item<R> item = waiting.removeFirst();
                running++;
                soloing = item.alone;
                pool.execute(() -> work(item));
            }
        }

        private void work(Item<R> item) {
            Meter meter = new Meter(progress);
            try {
                RefoldOptions options = arguments.options().withExecutor(pool).withProgressListener(meter);
                item.result = job.run(item.input, options);
            } catch (IOException | RuntimeException | Error e) {
                item.failure = e;
            } finally {
                meter.progress(item.input.size(), 0);
                ended.add(item);
            }
        }

        private void settle(Item<R> item) {
            running--;
            soloing = false;
            if (item.failure instanceof OutOfMemoryError && width > 1 && !item.alone && item.input.isRegular()) {
                item.failure = null;
                item.alone = true;
                waiting.addFirst(item);
                return;
            }
            item.done = true;
            if (dooms(item.failure)) {
                waiting.forEach(skipped -> skipped.done = true);
                waiting.clear();
            }
        }

        /** Tells whether every other file would fail in the same way. */
        private boolean dooms(@Nullable Throwable failure) {
            boolean packing = arguments.mode() == Mode.PACK || arguments.mode().isTrial();
            return (failure instanceof MissingCodecException && packing)
                    || (failure instanceof Failure && job.usesStandardOutput() && arguments.output() != null);
        }

        private void report(Item<R> item) {
            if (item.result != null) {
                success &= job.report(item.input, item.result);
            } else if (item.failure != null) {
                String reason = Advice.explain(arguments, item.input, item.failure);
                if (!(hopeless && dooms(item.failure)) && !Failure.isClosedPipe(item.failure)) {
                    Console.error(item.failure instanceof Failure ? reason : item.input.name() + ": " + reason);
                }
                job.failed(item.input, reason);
                hopeless |= dooms(item.failure);
                success = false;
            }
        }
    }

    /** Counts each byte of one input once, however many passes read it. */
    private static final class Meter implements ProgressListener {
        private final Progress progress;
        private long counted;

        Meter(Progress progress) {
            this.progress = progress;
        }

        @Override
        public void progress(long bytesIn, long bytesOut) {
            if (bytesIn > counted) {
                progress.advance(bytesIn - counted);
                counted = bytesIn;
            }
        }
    }
}
