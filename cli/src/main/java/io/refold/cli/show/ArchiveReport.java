package io.refold.cli.show;

import io.refold.archive.create.TreeComparison.Difference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What became of one run of {@code -a}, {@code -x} or {@code --compare}, gathered for {@link Json}. */
public final class ArchiveReport {
    /** What is to be said of one name. */
    public record Remark(String name, String text) {}

    public final List<Remark> faults = new ArrayList<>();
    public final List<Remark> skipped = new ArrayList<>();
    public long members;
    public long bytes;

    /** The size of the archive, once it has its name and this run's files. */
    public long written = -1;

    /** By raw name, once a comparison has ended. */
    public @Nullable Map<String, Difference> differences;

    public boolean isOk() {
        return faults.isEmpty() && (differences == null || differences.isEmpty());
    }
}
