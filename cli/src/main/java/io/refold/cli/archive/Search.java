package io.refold.cli.archive;

import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.files.Input;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Names;
import io.refold.cli.files.Wildcards;
import io.refold.cli.show.Console;
import io.refold.cli.show.Json;
import io.refold.cli.show.MemberTable;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code -l ARCHIVE... MEMBER...}: lists the members that {@code -x} would pick from each archive. */
public final class Search {
    private final Arguments arguments;
    private final List<String> words;
    private final Set<String> unused;
    private final @Nullable Json json;
    private boolean success = true;

    private Search(Arguments arguments, List<String> words) {
        this.arguments = arguments;
        this.words = words;
        unused = new LinkedHashSet<>(words);
        json = arguments.has(Flag.JSON) ? new Json() : null;
    }

    /** Searches if the last words name no packed files, and the first is an archive. Tells whether all went well. */
    public static Optional<Boolean> show(Arguments arguments) {
        List<String> paths = arguments.paths();
        int files = paths.size();
        while (files > 1 && !isToBeListed(paths.get(files - 1), arguments.has(Flag.RECURSIVE))) {
            files--;
        }
        if (files == paths.size() || arguments.has(Flag.VERBOSE)) {
            return Optional.empty();
        }
        List<Input> inputs =
                Inputs.find(paths.subList(0, files), arguments.selection(), arguments.exclusions(), Console::warning);
        if (inputs.stream().noneMatch(input -> holdsTar(input, arguments))) {
            return Optional.empty();
        }
        return Optional.of(new Search(arguments, paths.subList(files, paths.size())).run(inputs));
    }

    private boolean run(List<Input> inputs) {
        for (Input input : inputs) {
            search(input, inputs.size() > 1 || arguments.has(Flag.RECURSIVE));
        }
        if (json != null) {
            json.finish(null);
        }
        unused.forEach(word -> Console.error(word + ": not in " + (inputs.size() > 1 ? "any" : "the") + " archive"));
        return success && unused.isEmpty();
    }

    private void search(Input input, boolean namesIt) {
        Reporter reporter = new Reporter(false, false);
        List<Entry> entries = new ArrayList<>();
        try (ArchiveFile archive = new ArchiveFile(input.path(), arguments.options())) {
            archive.list(entries);
            reporter.damage(input.name(), archive);
        } catch (IOException e) {
            // A packed file that holds no tar has no members.
            if (!(e instanceof MalformedArchiveException && entries.isEmpty())) {
                reporter.fault(input.name(), e);
            }
        }
        Patterns patterns = new Patterns(words);
        entries.forEach(entry -> patterns.meet(RawNames.text(entry.header().name())));
        List<Header> found = entries.stream()
                .map(Entry::header)
                .filter(header -> patterns.test(RawNames.text(header.name())))
                .sorted(Comparator.comparing(Header::name))
                .toList();
        unused.retainAll(patterns.unused());
        success &= reporter.allWentWell();
        if (json != null) {
            json.searched(input.name(), reporter.report, found);
        } else {
            MemberTable.print(namesIt ? input.name() + ": " : "", found);
        }
    }

    /** A name with our suffix is that of an archive even if it is missing, so that a slip is reported as one. */
    private static boolean isToBeListed(String word, boolean recursive) {
        if (word.equals(Inputs.STANDARD) || word.isEmpty() || (word.endsWith(Names.SUFFIX) && !Wildcards.areIn(word))) {
            return true;
        }
        try {
            Path path = Names.path(word);
            if (!FileTypes.isFile(path)) {
                return Files.isDirectory(path) ? recursive : Files.exists(path);
            }
            try (InputStream in = Files.newInputStream(path)) {
                return Names.isPacked(path) || Input.isSignature(in.readNBytes(Input.SIGNATURE_LENGTH));
            }
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    private static boolean holdsTar(Input input, Arguments arguments) {
        if (!input.isRegular()) {
            return false;
        }
        try (ArchiveFile archive = new ArchiveFile(input.path(), arguments.options());
                var members = archive.members(ArchiveFile.Access.PICKING)) {
            return members.next() != null;
        } catch (IOException e) {
            return false;
        }
    }
}
