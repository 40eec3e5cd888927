package io.refold.cli.archive;

import io.refold.BaseException;
import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.LostRange;
import io.refold.TruncatedInputException;
import io.refold.archive.files.Observer;
import io.refold.archive.read.ArchiveFile;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.files.Failure;
import io.refold.cli.show.Console;
import io.refold.cli.show.Progress;
import io.refold.cli.show.Text;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows how the work on an archive goes, and counts what was done. */
final class Reporter implements Observer, AutoCloseable {
    private final boolean showsBar;
    private final boolean verbose;
    private volatile @Nullable Progress progress;
    private long members;
    private long bytes;
    private long faults;

    Reporter(boolean showsBar, boolean verbose) {
        this.showsBar = showsBar;
        this.verbose = verbose;
    }

    @Override
    public void fault(String name, IOException cause) {
        faults++;
        if (cause instanceof LimitExceededException limit
                && limit.memoryNeeded().isPresent()) {
            Console.error(name + ": needs more memory; try -M "
                    + MemoryLimit.leaving(limit.memoryNeeded().getAsLong()));
        } else if (cause instanceof BaseException) {
            Console.error(name + ": " + Failure.reason(cause) + "; name it with --base");
        } else if (!Failure.isClosedPipe(cause)) {
            Console.error((cause instanceof Failure ? "" : name + ": ") + Failure.reason(cause));
        }
    }

    @Override
    public void skipped(String name, String reason) {
        Console.warning(name + ": left alone, " + reason);
    }

    @Override
    public void done(String name, long size) {
        members++;
        bytes += size;
        if (verbose) {
            Console.note(name);
        }
    }

    @Override
    public void begin(Stage stage, long total) {
        close();
        String activity = stage.name().charAt(0) + stage.name().substring(1).toLowerCase(Locale.ROOT);
        progress = new Progress(activity, total, showsBar);
    }

    @Override
    public void advance(long count) {
        Progress current = progress;
        if (current != null) {
            current.advance(count);
        }
    }

    /** Reports the damage that reading has met. With an index, each member that it cost has been named already. */
    void damage(String name, ArchiveFile archive) {
        if (archive.indexFault() != null) {
            Console.warning(name + ": " + archive.indexFault() + ", so the tar's own headers were read");
        }
        for (LostRange range : archive.damage()) {
            String outcome = range.isRepaired()
                    ? "repaired one byte"
                    : range.length().orElse(-1) == 0
                            ? "lost no member"
                            : "lost " + range + " of the tar"
                                    + (archive.hasLostNames() ? ", and no index names the members there" : "");
            faults++;
            Console.error(name + ": " + outcome + " (" + range.cause().getMessage() + ")"
                    + (range.cause() instanceof DamagedInputException
                                    || range.cause() instanceof TruncatedInputException
                            ? "; try --repair"
                            : ""));
        }
    }

    boolean allWentWell() {
        return faults == 0;
    }

    /** Returns how many members were done, and their size. */
    String total() {
        return members + (members == 1 ? " member, " : " members, ") + Text.size(bytes);
    }

    String total(long packed) {
        return total() + " -> " + Text.size(packed) + ", saved " + Text.saving(bytes, packed);
    }

    @Override
    public void close() {
        Progress current = progress;
        progress = null;
        if (current != null) {
            current.close();
        }
    }
}
