package io.refold.cli.job;

import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Mode;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.Metadata;
import io.refold.cli.files.Names;
import io.refold.cli.files.NewFile;
import io.refold.cli.files.Parities;
import io.refold.cli.show.Console;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** {@code --rm}: shows that an output stands for its input, bytes and metadata, and has {@link Custody} delete that. */
final class Removal {
    private final boolean packing;
    private final boolean beside;
    private final Custody base;
    private final Dependants dependants;
    private final Parities parities;
    private final Queue<Replaced> postponed = new ConcurrentLinkedQueue<>();

    private record Replaced(Input input, Custody custody) {
        void delete() throws IOException {
            custody.delete(input.path(), input::requireUnchanged);
        }
    }

    Removal(Arguments arguments, Dependants dependants, Parities parities) {
        this.parities = parities;
        packing = arguments.mode() == Mode.PACK;
        beside = arguments.output() == null;
        base = arguments.custody();
        this.dependants = dependants;
    }

    /** Tells whether the data has another name, so that deleting this one would free nothing. */
    static boolean isLinked(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && (int) Files.getAttribute(file, "unix:nlink") > 1;
    }

    void replace(Input input, NewFile out, RefoldOptions options) throws IOException {
        out.sync();
        compare(input, out.temporary(), options);
        base.requireIntact();
        delete(input, out.target(), out.commitInto(base, beside), options);
    }

    /** The output is an earlier run's. */
    void replace(Input input, Path finished, RefoldOptions options) throws IOException {
        Custody custody = adopt(input, finished, options);
        if (packing && Metadata.shortfall(input.path(), finished).isPresent()) {
            // The input's metadata has changed since. Setting it breaks the custody, so the bytes are compared again.
            Metadata.update(input.path(), finished);
            custody = adopt(input, finished, options);
        }
        delete(input, finished, custody, options);
    }

    /** Deletes the bases that nothing needs any more, and tells whether all went well. */
    boolean finish() {
        boolean success = true;
        for (Replaced each : postponed) {
            try {
                Optional<Path> dependant = dependants.of(each.input.path());
                if (dependant.isPresent()) {
                    Console.warning(each.input.name() + ": is the base of " + Names.show(dependant.get())
                            + ", so --rm keeps it");
                } else {
                    each.delete();
                }
            } catch (IOException e) {
                Console.error(each.input.name() + ": " + Failure.reason(e));
                success = false;
            }
        }
        return success;
    }

    private Custody adopt(Input input, Path finished, RefoldOptions options) throws Failure {
        try {
            Custody custody = base.withNeighbour(finished);
            compare(input, finished, options);
            return custody;
        } catch (IOException e) {
            throw new Failure(Names.show(finished), e);
        }
    }

    private void compare(Input input, Path output, RefoldOptions options) throws IOException {
        try (InputStream packed = packing ? Files.newInputStream(output) : input.open();
                InputStream original = packing ? input.open() : Files.newInputStream(output)) {
            Comparison comparison = new Comparison(original);
            Pump.run(packed, RefoldProcessor.restorer(options), comparison);
            comparison.finish();
        }
        input.requireUnchanged();
    }

    private void delete(Input input, Path output, Custody custody, RefoldOptions options) throws IOException {
        if (packing) {
            parities.protect(output, input.path(), options);
        }
        Optional<String> shortfall = Metadata.shortfall(input.path(), output);
        if (shortfall.isPresent()) {
            throw new IOException("is kept, since " + Names.show(output) + " lacks its " + shortfall.get());
        }
        Replaced replaced = new Replaced(input, parities.addTo(custody, output));
        // Packing the original again need not give the very bytes that other files name.
        if (!packing && dependants.of(input.path()).isPresent()) {
            postponed.add(replaced);
        } else {
            replaced.delete();
        }
    }
}
