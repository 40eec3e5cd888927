package io.refold.archive.create;

import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Status;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A stamp stands for a file's size, inode and both its times. While it stays the same, so do the bytes: no program can
 * put back the time of the last change, as it can that of modification.
 */
final class Stamps {
    /** Longer than a tick of any kernel's clock, and than FAT's two seconds where times have no fraction. */
    private static final long FINE_TICK_MILLIS = 25;

    private static final long COARSE_TICK_MILLIS = 2100;

    /** A file server's clock is taken to be off by less than this. */
    private static final long LONG_AGO_MILLIS = TimeUnit.DAYS.toMillis(1);

    private Stamps() {}

    /** Returns 0 where the system has no time of change. */
    static long of(Status file) {
        long stamp = Stored.mix(Stored.mix(0, file.size()), file.inode());
        stamp = Stored.mix(Stored.mix(Stored.mix(stamp, file.seconds()), file.nanos()), file.changed());
        return file.changed() == 0 ? 0 : stamp;
    }

    /** Tells whether a stamp is the file's under any name. Two disk images with fixed times may well share others. */
    static boolean isUnique(Status file) {
        return file.changed() % TimeUnit.SECONDS.toNanos(1) != 0;
    }

    /**
     * Waits until the tick has passed in which the files were looked at. An edit within it, which leaves the times as
     * they are, is then in what is read, and any later one changes the stamp.
     */
    static void awaitNextTick(List<Node> files) throws IOException {
        long recent = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - LONG_AGO_MILLIS);
        boolean fine = files.stream().noneMatch(file -> file.status.changed() > recent && !isUnique(file.status));
        try {
            Thread.sleep(fine ? FINE_TICK_MILLIS : COARSE_TICK_MILLIS);
        } catch (InterruptedException e) {
            throw Interrupts.resume();
        }
    }
}
