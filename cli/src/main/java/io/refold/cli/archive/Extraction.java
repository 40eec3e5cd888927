package io.refold.cli.archive;

import io.refold.RefoldException;
import io.refold.archive.extract.Extractor;
import io.refold.archive.files.Interrupts;
import io.refold.archive.files.RawNames;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.UsageException;
import io.refold.cli.files.Exclusions;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Names;
import io.refold.cli.files.Output;
import io.refold.cli.show.Console;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** {@code -x ARCHIVE [MEMBER...]}. */
public final class Extraction {
    private static final int CLEANING_SECONDS = 10;

    private final Arguments arguments;
    private final ArchiveInput input;
    private final Reporter reporter;

    public Extraction(Arguments arguments) {
        this.arguments = arguments;
        input = new ArchiveInput(arguments);
        if (arguments.paths().contains("")) {
            throw new UsageException("-x takes no empty name");
        }
        boolean verbose = arguments.has(Flag.VERBOSE);
        reporter = new Reporter(!arguments.has(Flag.QUIET) && (!arguments.has(Flag.STDOUT) || verbose), verbose);
    }

    /** Tells whether all went well. A signal interrupts the work, which then deletes its unfinished file. */
    public boolean run() {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, ended)));
        try (reporter) {
            extract(input.path());
        } catch (IOException e) {
            if (!worker.isInterrupted()) {
                reporter.fault(input.name(), e);
            }
        } finally {
            ended.countDown();
        }
        return !worker.isInterrupted() && reporter.finish(input.name(), arguments);
    }

    private void extract(Path path) throws IOException {
        List<String> words = arguments.paths().subList(1, arguments.paths().size());
        Patterns patterns = new Patterns(words);
        Exclusions exclusions = arguments.exclusions();
        Predicate<String> wanted =
                name -> (words.isEmpty() || patterns.test(name)) && !exclusions.excludeMember(RawNames.raw(name));
        boolean all = words.isEmpty() && exclusions.isEmpty();
        try (ArchiveFile archive = new ArchiveFile(path, arguments.options())) {
            try {
                introduce(patterns, archive);
                if (arguments.has(Flag.STDOUT)) {
                    print(archive, wanted, all);
                } else {
                    Path folder = Names.path(arguments.directory());
                    boolean force = arguments.has(Flag.FORCE);
                    Extractor.extract(archive, folder, all ? null : wanted, force, arguments.base(), reporter);
                }
            } finally {
                reporter.close();
                reporter.damage(input.name(), archive);
            }
            String absent = archive.hasLostNames() ? "not in what is left of the archive" : "not in the archive";
            patterns.unused().forEach(word -> reporter.fault(word, new IOException(absent)));
        }
        if (!arguments.has(Flag.STDOUT) || arguments.has(Flag.VERBOSE)) {
            Console.note(input.name() + ": extracted " + reporter.total());
        }
    }

    private static void introduce(Patterns patterns, ArchiveFile archive) throws IOException {
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry; patterns.hasWildcards() && (entry = members.next()) != null; ) {
                patterns.meet(RawNames.text(entry.header().name()));
            }
        } catch (MalformedArchiveException e) {
            // Extracting meets it too, after the members that can be had.
        }
    }

    /** As with tar -O, folders and symbolic links give nothing. Unlike there, a hard link gives its file's bytes. */
    private void print(ArchiveFile archive, Predicate<String> wanted, boolean all) throws IOException {
        Output out = Output.standard();
        String other = null;
        try (Members members = archive.members(all ? ArchiveFile.Access.STREAMING : ArchiveFile.Access.PICKING)) {
            for (Entry listed = members.next(); listed != null; listed = members.next()) {
                String name = RawNames.text(listed.header().name());
                Entry entry = wanted.test(name) ? members.confirm() : null;
                if (entry == null) {
                    continue;
                }
                Kind kind = entry.header().kind();
                if (!kind.hasData() && !kind.sharesData()) {
                    other = other == null ? name : other;
                    continue;
                }
                try (InputStream content = kind == Kind.FILE ? members.content() : archive.open(entry)) {
                    reporter.done(name, content.transferTo(out));
                } catch (Failure | RefoldException e) {
                    throw e;
                } catch (IOException e) {
                    Interrupts.check();
                    reporter.fault(name, e);
                }
            }
            members.checkRest();
        }
        if (other != null && reporter.report.members == 0) {
            reporter.fault(other, new IOException("is no file, and holds none"));
        }
    }

    private static void stop(Thread worker, CountDownLatch ended) {
        if (ended.getCount() > 0) {
            worker.interrupt();
            try {
                if (!ended.await(CLEANING_SECONDS, TimeUnit.SECONDS)) {
                    Console.warning("a file named .refold-*.part may be left");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
