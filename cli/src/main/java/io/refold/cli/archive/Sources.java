package io.refold.cli.archive;

import io.refold.archive.create.Reach;
import io.refold.archive.create.Source;
import io.refold.archive.files.RawNames;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.UsageException;
import io.refold.cli.files.NameList;
import io.refold.cli.files.Names;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that {@code -a} and {@code --compare} are to take: those after the archive's name, and those in lists. */
final class Sources {
    private Sources() {}

    static void requireSome(Arguments arguments, Flag mode) {
        if ((arguments.paths().size() < 2 && !arguments.has(Flag.FILES_FROM))
                || arguments.paths().contains("")) {
            throw new UsageException(mode + " needs the name of the archive, and then its files and folders");
        }
    }

    static List<Source> of(Arguments arguments) throws IOException {
        Path base = Names.path(arguments.directory());
        List<Source> sources = new ArrayList<>();
        for (String word : arguments.paths().subList(1, arguments.paths().size())) {
            sources.add(source(Names.path(base, word), RawNames.raw(word)));
        }
        boolean exact = arguments.has(Flag.NULL);
        for (String list : arguments.values(Flag.FILES_FROM)) {
            for (String line : NameList.read(list, exact)) {
                // Spaces around a name are a slip, unless a file has that very name.
                boolean verbatim = exact
                        || line.equals(line.trim())
                        || Files.exists(resolve(base, line), LinkOption.NOFOLLOW_LINKS);
                String name = verbatim ? line : line.trim();
                if (!name.isEmpty()) {
                    sources.add(source(resolve(base, name), name));
                }
            }
        }
        return sources;
    }

    static Reach reach(Arguments arguments) {
        return new Reach(
                arguments.exclusions()::exclude,
                !arguments.has(Flag.NO_RECURSION),
                arguments.has(Flag.ONE_FILE_SYSTEM));
    }

    /** As in tar, a link that is named is followed only if a slash says so. */
    private static Source source(Path path, String raw) {
        boolean follows = raw.endsWith("/") && Files.isSymbolicLink(path);
        return new Source(follows ? path.resolve(".") : path, raw.replace(File.separatorChar, '/'));
    }

    private static Path resolve(Path base, String raw) throws IOException {
        try {
            return base.resolve(RawNames.path(base.getFileSystem(), raw.replaceFirst("(?<=[^/])/+$", "")));
        } catch (IllegalArgumentException e) {
            throw new IOException("this system has no such name as " + RawNames.text(raw), e);
        }
    }
}
