package io.refold.cli.show;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Draws the progress bar through the {@link Console}, so that messages can make it step aside. */
final class Bar {
    private static final int INTERVAL_MILLIS = 200;
    private static final int COLUMNS = 80;

    private Bar() {}

    /** Shows the count until this thread is interrupted. */
    static void follow(String activity, long total, AtomicLong done, int elapsedMillis) throws InterruptedException {
        long start = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(elapsedMillis);
        int columns = Integer.getInteger("refold.columns", COLUMNS);
        // A line that reached the last column would wrap on some terminals.
        int width = (columns > 0 ? Math.min(columns, COLUMNS) : COLUMNS) - 1;
        while (true) {
            Console.drawBar(line(activity, total, done.get(), (System.nanoTime() - start) / 1e9, width));
            Thread.sleep(INTERVAL_MILLIS);
        }
    }

    /** Every line has the same width, so that it covers the one before. The total is -1 if it is unknown. */
    static String line(String activity, long total, long done, double seconds, int width) {
        String line = activity + " " + Text.size(done) + ", " + clock(seconds);
        if (total > 0) {
            double share = Math.min(1, (double) done / total);
            String head = String.format(Locale.ROOT, "%s %3d%% [", activity, (int) (100 * share));
            String left = done > 0 ? clock(seconds * (1 - share) / share) : "?";
            String tail = "] " + Text.size(total) + ", " + left + " left";
            int room = Math.max(0, width - head.length() - tail.length());
            int filled = (int) (room * share);
            line = head + "=".repeat(filled) + " ".repeat(room - filled) + tail;
        }
        return (line + " ".repeat(width)).substring(0, width);
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
