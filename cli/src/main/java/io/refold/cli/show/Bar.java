package io.refold.cli.show;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** Draws the progress bar through the {@link Console}, so that messages can make it step aside. */
final class Bar implements ProgressBarConsumer {
    private static final int INTERVAL_MILLIS = 200;
    private static final int COLUMNS = 80;

    /** Shows the count until this thread is interrupted. */
    static void follow(String activity, long total, AtomicLong done, int elapsedMillis) throws InterruptedException {
        boolean small = total >= 0 && total < 16 << 20;
        ProgressBarBuilder builder = new ProgressBarBuilder()
                .setTaskName(activity)
                .setInitialMax(total)
                .setUnit(small ? " KiB" : " MiB", small ? 1 << 10 : 1 << 20)
                .setStyle(ProgressBarStyle.ASCII)
                .startsFrom(0, Duration.ofMillis(elapsedMillis))
                .setUpdateIntervalMillis(INTERVAL_MILLIS)
                .continuousUpdate()
                .setConsumer(new Bar());
        try (ProgressBar bar = builder.build()) {
            while (true) {
                bar.stepTo(total < 0 ? done.get() : Math.min(done.get(), total));
                Thread.sleep(INTERVAL_MILLIS);
            }
        }
    }

    @Override
    public int getMaxRenderedLength() {
        int columns = Integer.getInteger("refold.columns", COLUMNS);
        return (columns > 0 ? Math.min(columns, COLUMNS) : COLUMNS) - 1;
    }

    @Override
    public void accept(String line) {
        Console.drawBar(line);
    }

    @Override
    public void close() {
        Console.eraseBar();
    }
}
