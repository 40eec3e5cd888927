package io.refold.cli.archive;

import io.refold.archive.extract.Extractor;
import io.refold.archive.read.ArchiveFile;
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
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** {@code -x ARCHIVE [MEMBER...]}. */
public final class Extraction {
    private static final int CLEANING_SECONDS = 10;

    private final Arguments arguments;
    private final Input input;
    private final Reporter reporter;

    public Extraction(Arguments arguments) {
        this.arguments = arguments;
        input = Inputs.find(arguments.paths().subList(0, 1), Inputs.Selection.NONE, Console::warning)
                .get(0);
        if (arguments.paths().contains("")) {
            throw new UsageException("-x takes no empty name");
        } else if (input.isStandard() && !arguments.has(Flag.FORCE) && Console.isTerminal(Console.IN)) {
            throw new UsageException("packed data is not read from a terminal without -f");
        }
        reporter = new Reporter(!arguments.has(Flag.QUIET), arguments.has(Flag.VERBOSE));
    }

    /** Tells whether all went well. A signal interrupts the work, which then deletes its unfinished file. */
    public boolean run() {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, ended)));
        try (reporter) {
            if (!input.isStandard()
                    && Files.isDirectory(Names.path(arguments.paths().get(0)))) {
                throw new IOException("is a folder; the name of the archive comes first");
            } else if (input.size() < 0) {
                extractStream();
            } else {
                extract(input.path());
            }
        } catch (IOException e) {
            if (!worker.isInterrupted()) {
                reporter.fault(input.name(), e);
            }
        } finally {
            ended.countDown();
        }
        return reporter.allWentWell() && !worker.isInterrupted();
    }

    private void extract(Path path) throws IOException {
        List<String> words = arguments.paths().subList(1, arguments.paths().size());
        Patterns patterns = new Patterns(words);
        try (ArchiveFile archive = new ArchiveFile(path, arguments.options())) {
            try {
                Path folder = Names.path(arguments.directory());
                Extractor.extract(
                        archive,
                        folder,
                        words.isEmpty() ? null : patterns,
                        arguments.has(Flag.FORCE),
                        arguments.base(),
                        reporter);
            } finally {
                reporter.close();
                reporter.damage(input.name(), archive);
            }
        }
        for (String word : patterns.unused()) {
            reporter.fault(word, new IOException("not in the archive"));
        }
        Console.note(input.name() + ": extracted " + reporter.total());
    }

    /** The index is at the end, and damage takes a second look, so a pipe is first copied to a file. */
    private void extractStream() throws IOException {
        Path copy = Files.createTempFile("refold-", Names.SUFFIX);
        copy.toFile().deleteOnExit();
        try (InputStream in = input.open();
                OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
        }
        extract(copy);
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
