package io.refold.cli.archive;

import io.refold.BaseException;
import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.LostRange;
import io.refold.TruncatedInputException;
import io.refold.archive.files.Observer;
import io.refold.archive.read.ArchiveFile;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.args.Mode;
import io.refold.cli.files.Failure;
import io.refold.cli.show.ArchiveReport;
import io.refold.cli.show.ArchiveReport.Remark;
import io.refold.cli.show.Console;
import io.refold.cli.show.Json;
import io.refold.cli.show.Progress;
import io.refold.cli.show.Text;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows how the work on an archive goes, and counts what was done. */
final class Reporter implements Observer, AutoCloseable {
    final ArchiveReport report = new ArchiveReport();
    private final boolean showsBar;
    private final boolean verbose;
    private volatile @Nullable Progress progress;
    private boolean counting = true;

    Reporter(boolean showsBar, boolean verbose) {
        this.showsBar = showsBar;
        this.verbose = verbose;
    }

    @Override
    public void fault(String name, IOException cause) {
        String reason = Failure.reason(cause);
        if (cause instanceof LimitExceededException limit
                && limit.memoryNeeded().isPresent()) {
            reason = "needs more memory; try -M "
                    + MemoryLimit.leaving(limit.memoryNeeded().getAsLong());
        } else if (cause instanceof BaseException base) {
            reason += Failure.advice(base);
        }
        report.faults.add(new Remark(name, reason));
        if (!Failure.isClosedPipe(cause)) {
            Console.error((cause instanceof Failure ? "" : name + ": ") + reason);
        }
    }

    @Override
    public void skipped(String name, String reason) {
        report.skipped.add(new Remark(name, reason));
        Console.warning(name + ": left alone, " + reason);
    }

    @Override
    public void note(String name, String remark) {
        Console.warning(name + ": " + remark);
    }

    @Override
    public void done(String name, long size) {
        if (counting) {
            report.members++;
            report.bytes += size;
        }
        if (counting && verbose) {
            Console.note(name);
        }
    }

    @Override
    public void begin(Stage stage, long total) {
        close();
        // Checking what was just archived meets each member again.
        counting = stage != Stage.COMPARING || report.members == 0;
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
            fault(
                    name,
                    new IOException(outcome + " (" + range.cause().getMessage() + ")"
                            + (range.cause() instanceof DamagedInputException
                                            || range.cause() instanceof TruncatedInputException
                                    ? "; try --repair"
                                    : range.cause() instanceof BaseException base ? Failure.advice(base) : "")));
        }
    }

    boolean allWentWell() {
        return report.faults.isEmpty();
    }

    /** Prints the JSON, if that is asked for, and tells whether the run was a success. */
    boolean finish(String name, Arguments arguments) {
        if (arguments.has(Flag.JSON)) {
            Json json = new Json();
            json.worked(name, report, arguments.mode() == Mode.ARCHIVE);
            json.finish(null);
        }
        return report.isOk();
    }

    /** Returns how many members were done, and their size. */
    String total() {
        return report.members + (report.members == 1 ? " member, " : " members, ") + Text.size(report.bytes);
    }

    String total(long packed) {
        return total() + " -> " + Text.size(packed) + ", saved " + Text.saving(report.bytes, packed);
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
