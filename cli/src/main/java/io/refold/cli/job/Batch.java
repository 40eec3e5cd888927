package io.refold.cli.job;

import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.MissingCodecException;
import io.refold.NewerFormatException;
import io.refold.NotRefoldException;
import io.refold.ProgressListener;
import io.refold.RefoldOptions;
import io.refold.TruncatedInputException;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.args.Mode;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.Names;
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
 * <p>Each file gets the whole memory limit, because its packed bytes must not depend on its neighbours. Files run
 * together as far as their sizes suggest that they fit, and one that runs out of memory in company tries again alone.
 */
public final class Batch {
    /** Smaller files keep their order, so that their reports appear as the work goes on. */
    private static final long LARGE = 256 << 10;

    private static final long MEMORY_PER_FILE = 24 << 20;
    private static final long MEMORY_PER_BYTE = 64;

    /** What the library allows itself for packing by default. */
    private static final long MOST_MEMORY_PER_FILE = 1 << 30;

    private final Arguments arguments;
    private final List<Input> inputs;
    private final long memory;

    private static final class Item<R> {
        final Input input;
        long memory;
        boolean done;
        boolean alone;

        @Nullable
        R result;

        @Nullable
        Throwable failure;

        Item(Input input, long memory) {
            this.input = input;
            this.memory = memory;
        }
    }

    public Batch(Arguments arguments, List<Input> inputs) {
        this.arguments = arguments;
        this.inputs = inputs;
        MemoryLimit limit = arguments.memory();
        memory = limit == null ? Runtime.getRuntime().maxMemory() : limit.library();
    }

    /** Tells whether every file succeeded. */
    public <R> boolean run(Job<R> job) {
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

    private long expectedMemory(Input input) {
        long most = arguments.memory() == null ? Math.min(memory, MOST_MEMORY_PER_FILE) : memory;
        return input.size() < 0
                ? most
                : Math.min(most, MEMORY_PER_FILE + MEMORY_PER_BYTE * Math.min(input.size(), most));
    }

    private String explain(Input input, Throwable failure) {
        if (failure instanceof LimitExceededException limit
                && limit.memoryNeeded().isPresent()) {
            return "needs more memory; try -M "
                    + MemoryLimit.leaving(limit.memoryNeeded().getAsLong());
        }
        boolean reading = arguments.mode() == Mode.RESTORE || arguments.mode() == Mode.TEST;
        if (reading && (failure instanceof DamagedInputException || failure instanceof TruncatedInputException)) {
            return failure.getMessage() + "; try --salvage";
        } else if (reading
                && (failure instanceof NewerFormatException
                        || (failure instanceof NotRefoldException
                                && input.name().endsWith(Names.SUFFIX)))) {
            return failure.getMessage() + "; if it may be damaged, try --salvage";
        }
        return Failure.reason(failure)
                + (failure instanceof OutOfMemoryError && arguments.memory() != null ? "; raise -M" : "");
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
        private long reserved;
        private boolean success = true;
        private boolean hopeless;

        Run(Job<R> job, ExecutorService pool, Progress progress) {
            this.job = job;
            this.pool = pool;
            this.progress = progress;
            width = job.usesStandardOutput() ? 1 : Math.min(arguments.threads(), inputs.size());
            for (Input input : inputs) {
                unreported.add(new Item<>(input, expectedMemory(input)));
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
            while (!waiting.isEmpty() && running < width && reserved + waiting.getFirst().memory <= memory) {
                Item<R> item = waiting.removeFirst();
                running++;
                reserved += item.memory;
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
            reserved -= item.memory;
            if (item.failure instanceof OutOfMemoryError && width > 1 && !item.alone && item.input.isRegular()) {
                item.failure = null;
                item.alone = true;
                item.memory = memory;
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
            boolean packing = arguments.mode() == Mode.PACK || arguments.mode() == Mode.CHECK;
            return (failure instanceof MissingCodecException && packing)
                    || (failure instanceof Failure && job.usesStandardOutput() && arguments.output() != null);
        }

        private void report(Item<R> item) {
            if (item.result != null) {
                success &= job.report(item.input, item.result);
            } else if (item.failure != null) {
                String reason = explain(item.input, item.failure);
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
