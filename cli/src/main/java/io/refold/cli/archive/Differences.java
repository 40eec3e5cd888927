package io.refold.cli.archive;

import io.refold.archive.create.Archiver;
import io.refold.archive.create.TreeComparison.Difference;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.show.Console;
import io.refold.cli.show.Json;
import io.refold.cli.show.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code --compare ARCHIVE FILE...}. */
public final class Differences {
    private Differences() {}

    /** Tells whether the archive is sound, and the files are as it has them. */
    public static boolean show(Arguments arguments) {
        Sources.requireSome(arguments, Flag.COMPARE);
        ArchiveInput input = new ArchiveInput(arguments);
        Reporter reporter = new Reporter(!arguments.has(Flag.QUIET), arguments.has(Flag.VERBOSE));
        try (reporter) {
            compare(input.name(), input.path(), arguments, reporter);
        } catch (IOException e) {
            reporter.fault(input.name(), e);
        }
        return reporter.finish(input.name(), arguments);
    }

    private static void compare(String name, Path path, Arguments arguments, Reporter reporter) throws IOException {
        Map<String, Difference> differences;
        try (ArchiveFile archive = new ArchiveFile(path, arguments.options())) {
            Archiver tree = new Archiver(Sources.of(arguments), Sources.reach(arguments), List.of(path), reporter);
            try {
                differences = tree.compare(archive);
            } finally {
                reporter.close();
                reporter.damage(name, archive);
            }
        }
        if (differences.isEmpty() && reporter.report.members == 0) {
            throw new IOException("nothing was compared, since no file was chosen");
        }
        reporter.report.differences = differences;
        if (!arguments.has(Flag.JSON)) {
            differences.forEach((member, difference) -> Console.print(line(member, difference)));
        }
        int count = differences.size();
        Console.note(name + ": compared " + reporter.total() + "; " + (count == 0 ? "no" : count)
                + (count == 1 ? " difference" : " differences"));
    }

    private static String line(String member, Difference difference) {
        return Json.word(difference.change()) + ": " + Text.plain(RawNames.text(member))
                + (difference.reason().isEmpty() ? "" : " (" + difference.reason() + ")");
    }
}
