package io.refold.cli.archive;

import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.UsageException;
import io.refold.cli.files.Input;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Names;
import io.refold.cli.show.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that {@code -x} or {@code --compare} reads, which is named first. */
final class ArchiveInput {
    private final String word;
    private final Input input;

    ArchiveInput(Arguments arguments) {
        word = arguments.paths().get(0);
        input = Inputs.find(arguments.paths().subList(0, 1), Inputs.Selection.NONE, Console::warning)
                .get(0);
        if (input.isStandard() && !arguments.has(Flag.FORCE) && Console.isTerminal(Console.IN)) {
            throw new UsageException("packed data is not read from a terminal without -f");
        }
    }

    String name() {
        return input.name();
    }

    /** The index is at the end, and damage takes a second look, so a pipe is first copied to a file. */
    Path path() throws IOException {
        if (!input.isStandard() && Files.isDirectory(Names.path(word))) {
            throw new IOException("is a folder; the name of the archive comes first");
        } else if (input.size() >= 0) {
            return input.path();
        }
        Path copy = Files.createTempFile("refold-", Names.SUFFIX);
        copy.toFile().deleteOnExit();
        try (InputStream in = input.open();
                OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        return copy;
    }
}
