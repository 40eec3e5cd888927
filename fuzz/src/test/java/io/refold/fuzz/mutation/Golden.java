package io.refold.fuzz.mutation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32C;

/**
 * A golden file, and what the unchanged product does to restore it.
 *
 * @param base the file named base.rfd beside it, or null
 * @param nanos the CPU time that takes, with probes and from a cold start
 * @param hits by probe
 */
record Golden(byte[] packed, byte[] base, long checksum, long nanos, int[] hits) {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final long GRACE_NANOS = 1_000_000_000;
    private static final int POLL_MILLIS = 50;
    private static final int MOST_IDLE_POLLS = 200;

    static Golden measure(Path file, Product.Copy probed, int probes) throws IOException, ReflectiveOperationException {
        byte[] packed = Files.readAllBytes(file);
        Path beside = file.resolveSibling("base.rfd");
        byte[] base = Files.exists(beside) ? Files.readAllBytes(beside) : null;
        Probes.hits = new int[probes];
        long start = THREADS.getCurrentThreadCpuTime();
        long checksum = checksum(probed.restore(packed, base));
        return new Golden(packed, base, checksum, THREADS.getCurrentThreadCpuTime() - start, Probes.hits);
    }

    /** Returns how often this file reaches a mutant for each nanosecond spent on it. */
    double promise(Mutant mutant) {
        return Integer.toUnsignedLong(hits[mutant.probe()]) / (double) nanos;
    }

    /** Returns a mutant's CPU time, or nothing if it gives other bytes, fails, hangs or takes five times as long. */
    OptionalLong timeToSurvive(Product.Copy mutated) throws InterruptedException {
        FutureTask<OptionalLong> task = new FutureTask<>(() -> checksum(mutated.restore(packed, base)) == checksum
                ? OptionalLong.of(THREADS.getCurrentThreadCpuTime())
                : OptionalLong.empty());
        Thread thread = new Thread(task);
        Probes.overdue = false;
        thread.start();
        int idlePolls = 0;
        for (thread.join(POLL_MILLIS); thread.isAlive(); thread.join(POLL_MILLIS)) {
            idlePolls += thread.getState() == Thread.State.RUNNABLE ? 0 : 1;
            if (THREADS.getThreadCpuTime(thread.getId()) > 5 * nanos + GRACE_NANOS || idlePolls > MOST_IDLE_POLLS) {
                Probes.overdue = true;
                thread.interrupt();
            }
        }
        try {
            return task.get();
        } catch (ExecutionException e) {
            return OptionalLong.empty();
        }
    }

    private static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }
}
