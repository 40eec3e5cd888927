package io.refold.cli.show;

import java.util.concurrent.atomic.AtomicLong;

/** Shows a bar on a terminal once the work has lasted a second. */
public final class Progress implements AutoCloseable {
    private static final int DELAY_MILLIS = 1000;

    private final AtomicLong done = new AtomicLong();
    private final Thread painter;

    /** The total is in bytes, or -1 if it is unknown. */
    public Progress(String activity, long total, boolean wanted) {
        painter = new Thread(() -> paint(activity, total), "refold-progress");
        if (wanted && Console.isTerminal(Console.ERROR)) {
            painter.setDaemon(true);
            painter.start();
            Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        }
    }

    public void advance(long bytes) {
        done.addAndGet(bytes);
    }

    @Override
    public void close() {
        painter.interrupt();
        try {
            painter.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void paint(String activity, long total) {
        try {
            Thread.sleep(DELAY_MILLIS);
            Bar.follow(activity, total, done, DELAY_MILLIS);
        } catch (InterruptedException e) {
            Console.eraseBar();
        }
    }
}
