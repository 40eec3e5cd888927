package io.refold.cli.archive;

import io.refold.archive.create.Archiver;
import io.refold.archive.create.EarlierArchive;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import io.refold.archive.create.TreeRemoval;
import io.refold.archive.files.Linux;
import io.refold.archive.files.Status;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.UsageException;
import io.refold.cli.files.AccessLists;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Descriptors;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Names;
import io.refold.cli.files.NewFile;
import io.refold.cli.files.Output;
import io.refold.cli.files.Parities;
import io.refold.cli.show.Console;
import io.refold.container.files.Custody;
import io.refold.container.files.Disk;
import io.refold.container.files.FileNames;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code -a ARCHIVE FILE...}. */
public final class Creation {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private final Arguments arguments;
    private final String name;
    private final boolean standard;
    private final Reporter reporter;
    private final Parities parities;

    public Creation(Arguments arguments) {
        this.arguments = arguments;
        name = arguments.paths().get(0);
        standard = name.equals(Inputs.STANDARD);
        Sources.requireSome(arguments, Flag.ARCHIVE);
        if (standard && !arguments.has(Flag.FORCE) && Console.isTerminal(Console.OUT)) {
            throw new UsageException("packed data is not written to a terminal without -f");
        }
        parities = new Parities(arguments.parityPercent(), arguments.has(Flag.FORCE), Console::warning);
        boolean verbose = arguments.has(Flag.VERBOSE);
        reporter = new Reporter(!arguments.has(Flag.QUIET) && (!standard || verbose), verbose);
    }

    /** Tells whether all went well. */
    public boolean run() {
        try (reporter) {
            Path target = standard ? STANDARD_OUTPUT : Names.path(name);
            List<Source> sources = Sources.of(arguments);
            boolean exists = !standard && requireReplaceable(target, sources);
            EarlierArchive earlier = (exists && arguments.has(Flag.REMOVE))
                    ? EarlierArchive.read(target, arguments.options())
                    : EarlierArchive.NONE;
            if (exists && !earlier.hasMembers() && !arguments.has(Flag.FORCE)) {
                throw new FileAlreadyExistsException(name);
            }
            List<Path> own = parities.areWanted() ? List.of(target, FileNames.parityOf(target)) : List.of(target);
            Archiver archiver = new Archiver(earlier.remaining(sources), Sources.reach(arguments), own, reporter);
            Optional<String> onlyCopy = earlier.memberBeyond(archiver);
            if (onlyCopy.isPresent() || (earlier.hasMembers() && !arguments.has(Flag.FORCE))) {
                finishDeleting(archiver.removal(), target, onlyCopy);
            } else if (archiver.foundNothing()) {
                throw new IOException("not written, since there is nothing to archive");
            } else {
                if (exists && arguments.has(Flag.REMOVE)) {
                    new Dependants(List::of).requireNone(target);
                }
                write(archiver, target);
            }
        } catch (IOException e) {
            reporter.fault(name, e);
        }
        return reporter.finish(name, arguments);
    }

    private void write(Archiver archiver, Path target) throws IOException {
        TreeRemoval removal = null;
        Custody custody = arguments.custody();
        try (Output out = open(target, archiver.isPublic())) {
            parities.requireReadableBack(out, arguments.has(Flag.REMOVE));
            FrameSizes frames = arguments.frameSize() > 0 ? new FrameSizes(arguments.frameSize()) : FrameSizes.DEFAULT;
            if (arguments.has(Flag.CHECKSUM) || arguments.has(Flag.REMOVE)) {
                archiver.ignoreStamps();
            }
            archiver.write(out, arguments.options(), frames);
            arguments.partOfBase().ifPresent(Console::warning);
            if (arguments.has(Flag.REMOVE) && reporter.allWentWell() && out instanceof NewFile file) {
                file.sync();
                removal = archiver.removal();
                removal.compare(file.temporary(), arguments.options());
                custody.requireIntact();
                custody = file.commitInto(custody, false);
            } else {
                out.commit();
            }
            reporter.report.written = out.written();
            if (out instanceof NewFile file) {
                parities.protect(file.target(), file.target(), arguments.options());
                custody = removal == null ? custody : parities.addTo(custody, file.target());
            }
            reporter.close();
            if (!standard || arguments.has(Flag.VERBOSE)) {
                Console.note(out.name() + ": " + reporter.total(out.written()));
            }
        }
        if (arguments.has(Flag.REMOVE)) {
            delete(removal, custody);
        }
    }

    /** Goes on where an earlier run was stopped, and leaves its archive as it is. */
    private void finishDeleting(TreeRemoval removal, Path target, Optional<String> onlyCopy) throws IOException {
        Custody custody = arguments.custody().with(target);
        try {
            removal.compare(target, arguments.options());
        } catch (TreeRemoval.MismatchException e) {
            String advice = onlyCopy.map(member -> "it may have the only copy of " + member + ", so use another name")
                    .orElse("-f overwrites it");
            throw new IOException("already exists and " + e.getMessage() + "; " + advice, e);
        }
        reporter.report.written = Files.size(target);
        Path real = Files.isSymbolicLink(target) ? target.toRealPath() : target;
        parities.protect(real, real, arguments.options());
        custody = parities.addTo(custody, real);
        reporter.close();
        if (reporter.allWentWell()) {
            Console.note(name + ": already holds all that is left");
        }
        delete(removal, custody);
    }

    private void delete(@Nullable TreeRemoval removal, Custody custody) throws IOException {
        if (removal == null || !reporter.allWentWell()) {
            Console.error("nothing was deleted, since not all could be archived");
            return;
        }
        Path here = Names.path(".");
        if (Disk.isPosix(here) && !Linux.holds(here)) {
            removal.keep(AccessLists.among(removal.paths()), "its access control list is archived only on Linux");
        }
        removal.delete(custody);
    }

    /**
     * Tells whether there is something to replace. Whoever forgets the archive's name must not lose the first file in
     * its place, even with -f.
     */
    private boolean requireReplaceable(Path target, List<Source> sources) throws IOException {
        if (Files.isDirectory(target)) {
            throw new IOException("is a folder; the name of the archive comes first");
        } else if (!FileTypes.isFile(target) || Files.size(target) == 0) {
            return false;
        } else if (!Names.isPacked(target)) {
            throw new IOException(
                    "exists and does not end in " + Names.SUFFIX + "; the name of the archive comes first");
        } else if (Status.identity(target.toRealPath()).equals(Status.identityBehind(arguments.base()))) {
            throw new IOException("is the base, and is left as it is");
        }
        for (Source source : sources) {
            if (Files.exists(source.path()) && Files.isSameFile(source.path(), target)) {
                throw new IOException("is also an input, and is left as it is");
            }
        }
        return true;
    }

    private Output open(Path target, boolean isPublic) throws IOException {
        Output descriptor = standard ? Output.standard() : Descriptors.open(target);
        if (descriptor != null) {
            return descriptor;
        } else if (Files.exists(target) && !FileTypes.isFile(target)) {
            return Output.special(target);
        }
        Path real = (Files.exists(target) && Files.isSymbolicLink(target)) ? target.toRealPath() : target;
        boolean force = arguments.has(Flag.FORCE);
        return isPublic ? NewFile.create(real, null, force) : NewFile.createPrivate(real, force);
    }
}
