package io.refold.cli.job;

import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.Mode;
import io.refold.cli.args.UsageException;
import io.refold.cli.files.AccessLists;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Descriptors;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Names;
import io.refold.cli.files.NewFile;
import io.refold.cli.files.Output;
import io.refold.cli.show.Console;
import io.refold.container.files.Disk;
import io.refold.container.files.FileNames;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides where each result goes, and never lets it land on one of the inputs. */
final class Destinations {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private final Mode mode;
    private final boolean force;

    /** With -r or --rm, the user has not looked at each output that is there, or may have no original left. */
    private final boolean unattended;

    private final Dependants dependants;
    private final @Nullable String named;
    private final boolean standardOutput;
    private final Set<Object> inputIdentities = new HashSet<>();
    private final @Nullable Path base;

    Destinations(Arguments arguments, List<Input> inputs, Dependants dependants) {
        this.dependants = dependants;
        mode = arguments.mode();
        force = arguments.has(Flag.FORCE);
        named = arguments.output();
        base = arguments.base();
        unattended = arguments.has(Flag.RECURSIVE) || arguments.has(Flag.REMOVE);
        boolean standardInput = arguments.paths().contains(Inputs.STANDARD);
        standardOutput = mode != Mode.TEST && (named == null ? standardInput : named.equals(Inputs.STANDARD));
        if (named != null && !standardOutput && inputs.size() > 1) {
            throw new UsageException("-o takes one input; -c joins several");
        } else if (arguments.has(Flag.REMOVE) && standardOutput) {
            throw new UsageException("--rm cannot be combined with standard output");
        } else if (!force && mode == Mode.PACK && standardOutput && Console.isTerminal(Console.OUT)) {
            throw new UsageException("packed data is not written to a terminal without -f");
        } else if (!force && mode != Mode.PACK && standardInput && Console.isTerminal(Console.IN)) {
            throw new UsageException("packed data is not read from a terminal without -f");
        }
        List<Path> models = new ArrayList<>();
        for (Input input : inputs) {
            try {
                inputIdentities.add(identity(input.isStandard() ? STANDARD_INPUT : input.path()));
                if (input.isRegular() && mode != Mode.TEST && !Inputs.STANDARD.equals(named)) {
                    models.add(input.path());
                }
            } catch (IOException e) {
                // What cannot be looked up cannot be mistaken for an output either.
            }
        }
        AccessLists.survey(models);
    }

    boolean includeStandardOutput() {
        return standardOutput;
    }

    /** Tells whether a file is the run's base, under any name. */
    boolean isBase(Path file) throws IOException {
        return base != null && FileTypes.isFile(file) && Files.exists(base) && Files.isSameFile(file, base);
    }

    /** Returns the output that an earlier run has made of these very bytes, if there is one. */
    @Nullable
    Path finishedBefore(Input input) throws IOException {
        boolean resumes = unattended && !force && named == null && (mode == Mode.PACK || mode == Mode.RESTORE);
        if (!resumes || input.isStandard()) {
            return null;
        }
        Path target = besides(input);
        if (!FileTypes.isFile(target, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(target)) {
            return null;
        }
        requireNoInput(target, Names.show(target));
        boolean paired =
                mode == Mode.PACK ? Trailer.matches(target, input.path()) : Trailer.matches(input.path(), target);
        return paired ? target : null;
    }

    Output open(Input input) throws IOException {
        if (mode == Mode.TEST) {
            return Output.nowhere();
        } else if (named == null ? input.isStandard() : named.equals(Inputs.STANDARD)) {
            if (Disk.isPosix(STANDARD_OUTPUT)) {
                requireWritable(STANDARD_OUTPUT, Output.STANDARD_NAME);
            }
            return Output.standard();
        }
        Path target = named == null ? besides(input) : Names.path(named);
        requireWritable(target, Names.show(target));
        Output descriptor = named == null ? null : Descriptors.open(target);
        if (descriptor != null) {
            return descriptor;
        } else if (named != null && Files.exists(target)) {
            if (!FileTypes.isFile(target)) {
                return Output.special(target);
            } else if (Files.isSymbolicLink(target)) {
                target = target.toRealPath();
            }
        }
        if (force && unattended) {
            dependants.requireNone(target);
        }
        return NewFile.create(target, input.isRegular() ? input.path() : null, force);
    }

    private Path besides(Input input) throws IOException {
        Path path = input.path();
        if (!input.isRegular()) {
            throw new IOException("not a regular file; use -c or -o");
        } else if (mode == Mode.PACK) {
            if (Names.isPacked(path) && !force) {
                throw new IOException("already ends in " + Names.SUFFIX + "; -f packs it again");
            }
            return FileNames.changeSuffix(path, "", Names.SUFFIX);
        } else if (!Names.isPacked(path)) {
            throw new IOException("does not end in " + Names.SUFFIX + "; use -c or -o");
        }
        return FileNames.changeSuffix(path, Names.SUFFIX, mode == Mode.SALVAGE ? ".salvaged" : "");
    }

    private void requireWritable(Path target, String name) throws IOException {
        if (isBase(target)) {
            throw new Failure(name, "is the base, and is left as it is");
        }
        requireNoInput(target, name);
    }

    private void requireNoInput(Path target, String name) throws IOException {
        if (FileTypes.isFile(target) && inputIdentities.contains(identity(target))) {
            throw new Failure(name, "is also an input, and is left as it is");
        }
    }

    private static Object identity(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        return key != null ? key : path.toRealPath();
    }
}
