package io.refold.cli.archive;

import io.refold.RefoldOptions;
import io.refold.archive.create.Digests;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.files.Input;
import io.refold.cli.show.Console;
import io.refold.cli.show.MemberTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code -l} on a packed tar: its members, by name. */
public final class MemberList {
    private MemberList() {}

    /** Lists the members if the user has named just one file, and that holds a tar. Tells whether all went well. */
    public static Optional<Boolean> show(Arguments arguments, List<Input> inputs) {
        if (inputs.size() != 1
                || !inputs.get(0).isRegular()
                || arguments.has(Flag.VERBOSE)
                || arguments.has(Flag.JSON)
                || arguments.has(Flag.RECURSIVE)) {
            return Optional.empty();
        }
        Input input = inputs.get(0);
        Reporter reporter = new Reporter(false, false);
        List<Header> headers = new ArrayList<>();
        try (ArchiveFile archive = new ArchiveFile(input.path(), arguments.options())) {
            read(archive, headers);
            if (!headers.isEmpty()) {
                reporter.damage(input.name(), archive);
            }
        } catch (IOException e) {
            if (e instanceof MalformedArchiveException && !headers.isEmpty()) {
                // The packed file is sound, and that is what the status of -l tells.
                Console.warning(input.name() + ": " + e.getMessage());
            } else if (!headers.isEmpty()) {
                reporter.fault(input.name(), e);
            }
        }
        if (headers.isEmpty()) {
            return Optional.empty();
        }
        headers.sort(Comparator.comparing(Header::name));
        MemberTable.print("", headers);
        headers.forEach(header -> reporter.done(RawNames.text(header.name()), header.size()));
        Console.note(input.name() + ": " + reporter.total(input.size()));
        return Optional.of(reporter.allWentWell());
    }

    /** Returns the members of a packed file, or none unless it holds a sound tar. */
    public static List<Header> of(Input input, RefoldOptions options) throws IOException {
        List<Header> headers = new ArrayList<>();
        try (ArchiveFile archive = new ArchiveFile(input.path(), options)) {
            read(archive, headers);
        } catch (MalformedArchiveException e) {
            headers.clear();
        }
        headers.sort(Comparator.comparing(Header::name));
        return headers;
    }

    /** Returns the SHA-256 of those that have one in the index. */
    public static Map<String, Digest> digests(Input input, RefoldOptions options) throws IOException {
        try (ArchiveFile archive = new ArchiveFile(input.path(), options)) {
            return Digests.of(archive, options);
        }
    }

    private static void read(ArchiveFile archive, List<Header> headers) throws IOException {
        List<Entry> entries = new ArrayList<>();
        try {
            archive.list(entries);
        } finally {
            entries.forEach(entry -> headers.add(entry.header()));
        }
    }
}
