package io.refold.cli.job;

import io.refold.LostRange;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import io.refold.archive.read.ArchiveFile;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.Mode;
import io.refold.cli.args.Range;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Input;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Names;
import io.refold.cli.files.NewFile;
import io.refold.cli.files.Output;
import io.refold.cli.files.Parities;
import io.refold.cli.show.Console;
import io.refold.cli.show.Json;
import io.refold.cli.show.Text;
import io.refold.cli.show.Total;
import io.refold.container.files.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs, restores, tests or salvages each file. */
public final class Conversion implements Job<Conversion.Result> {
    /** What became of a file that did not fail. */
    public sealed interface Result {}

    /** Statistics are missing where only parts of a file were restored. */
    private record Written(
            String output, long bytes, @Nullable Statistics statistics, List<LostRange> losses) implements Result {}

    private record FinishedBefore(String output) implements Result {}

    private record Protected(String parity) implements Result {}

    private record Skipped(String reason) implements Result {}

    private final Arguments arguments;
    private final Destinations destinations;
    private final Bases bases;
    private final Parities parities;
    private final Removal removal;
    private final @Nullable Json json;
    private final Total total = new Total();

    public Conversion(Arguments arguments, List<Input> inputs) {
        this.arguments = arguments;
        json = arguments.has(Flag.JSON) ? new Json() : null;
        // A run that packs has passed over the packed files in its folders.
        Dependants dependants = new Dependants(() -> Input.regularPaths(packs() ? packedInFolders() : inputs));
        destinations = new Destinations(arguments, inputs, dependants);
        bases = new Bases(packs() ? List.of() : Input.regularPaths(inputs), arguments.base(), dependants);
        parities = new Parities(arguments.parityPercent(), arguments.has(Flag.FORCE), Console::warning);
        removal = new Removal(arguments, dependants, parities);
    }

    /** Tells whether all went well. */
    public boolean runIn(Batch batch) {
        boolean converted = batch.run(this);
        return removal.finish() && converted;
    }

    @Override
    public boolean usesStandardOutput() {
        return destinations.includeStandardOutput();
    }

    @Override
    public Result run(Input input, RefoldOptions options) throws IOException {
        arguments.custody().requireIntact();
        if (arguments.output() == null && parities.areAllThatIsWanted(input)) {
            String parity = Names.show(FileNames.parityOf(input.path()));
            return parities.protect(input.path(), input.path(), options)
                    ? new Protected(parity)
                    : new FinishedBefore(parity);
        }
        return bases.serve(input, options, served -> convertAndRemove(input, served));
    }

    private Result convertAndRemove(Input input, RefoldOptions options) throws IOException {
        boolean remove = arguments.has(Flag.REMOVE) && !input.isStandard();
        if (remove && destinations.isBase(input.path())) {
            Console.warning(input.name() + ": is the base, so --rm keeps it");
            remove = false;
        }
        if (remove && (Files.isSymbolicLink(input.path()) || !input.isRegular())) {
            throw new IOException("not a regular file, so --rm does not take it");
        } else if (remove && !arguments.has(Flag.FORCE) && Removal.isLinked(input.path())) {
            return new Skipped("it has other hard links, so --rm would free nothing; -f takes it");
        }
        Path finished = destinations.finishedBefore(input);
        if (finished != null) {
            if (remove) {
                removal.replace(input, finished, options);
            } else if (parities.areWanted()) {
                parities.protect(finished, input.path(), options);
            }
            return new FinishedBefore(Names.show(finished));
        }
        try (Output out = destinations.open(input)) {
            parities.requireReadableBack(out, remove);
            Result result = convert(input, options, out);
            input.requireUnchanged();
            if (remove) {
                removal.replace(input, (NewFile) out, options);
            } else {
                out.commit();
                tendParity(input, out, options);
            }
            return result;
        }
    }

    private void tendParity(Input input, Output out, RefoldOptions options) throws IOException {
        if (packs() && out instanceof NewFile file) {
            parities.protect(file.target(), input.isRegular() ? input.path() : file.target(), options);
        } else if (arguments.mode() == Mode.TEST && input.isRegular()) {
            Parities.scrub(input.path(), options);
        }
    }

    private Written convert(Input input, RefoldOptions options, Output out) throws IOException {
        Range range = arguments.range();
        Statistics statistics = null;
        List<LostRange> losses = List.of();
        if (range != null) {
            RangeReader.copy(input, range, options, out);
        } else if (arguments.mode() == Mode.SALVAGE) {
            if (input.size() < 0) {
                throw new IOException("--salvage needs a regular file");
            }
            try (SeekableByteChannel in = input.openChannel()) {
                losses = Refold.salvage(in, out, options);
            }
        } else if (arguments.mode() == Mode.TEST && input.isRegular()) {
            try (ArchiveFile archive = new ArchiveFile(input.path(), options);
                    OutputStream check = archive.indexCheck();
                    InputStream in = input.open()) {
                statistics = Pump.run(in, RefoldProcessor.restorer(options), check);
            }
            return new Written(out.name(), statistics.bytesOut(), statistics, losses);
        } else {
            try (InputStream in = input.open()) {
                statistics = Pump.run(
                        in, packs() ? RefoldProcessor.packer(options) : RefoldProcessor.restorer(options), out);
            }
        }
        return new Written(out.name(), out.written(), statistics, losses);
    }

    @Override
    public boolean report(Input input, Result result) {
        if (result instanceof Written written) {
            return reportWritten(input, written);
        } else if (result instanceof Protected done) {
            total.addProtected();
            Console.note(input.name() + ": parity in " + done.parity());
        } else if (result instanceof Skipped skipped) {
            total.addSkipped();
            Console.warning(input.name() + ": skipped, " + skipped.reason());
        } else if (result instanceof FinishedBefore finished) {
            total.addFinishedBefore();
            if (arguments.has(Flag.VERBOSE) || (parities.areWanted() && !arguments.has(Flag.RECURSIVE))) {
                Console.note(input.name() + ": already in " + finished.output());
            }
        }
        return true;
    }

    @Override
    public void failed(Input input, String reason) {
        total.addFailed();
        if (json != null) {
            json.failed(input.name(), reason);
        }
    }

    @Override
    public void finish() {
        if (json != null) {
            json.finish(null);
        }
        if (arguments.has(Flag.RECURSIVE) && (arguments.has(Flag.VERBOSE) || !usesStandardOutput())) {
            Console.note(total.line(packs()));
        }
    }

    private boolean reportWritten(Input input, Written result) {
        for (LostRange loss : result.losses()) {
            String lost = "lost " + (loss.length().orElse(-1) == 0 ? "no data" : loss);
            Console.error(input.name() + ": " + (loss.isRepaired() ? "repaired one byte" : lost) + " ("
                    + loss.cause().getMessage() + ")");
        }
        Statistics statistics = result.statistics();
        long read = statistics == null ? input.size() : statistics.bytesIn();
        total.add(read, result.bytes());
        if (json != null) {
            json.tested(input.name(), result.bytes(), read);
        }
        boolean verbose = arguments.has(Flag.VERBOSE);
        if (verbose || !result.output().equals(Output.STANDARD_NAME)) {
            Console.note(input.name() + ": " + summary(read, result));
        }
        if (verbose && statistics != null) {
            Text.findings(statistics).forEach(Console::note);
        }
        return result.losses().isEmpty();
    }

    private String summary(long read, Written result) {
        if (arguments.mode() == Mode.TEST) {
            return "OK, " + Text.size(result.bytes());
        }
        return (packs() ? Text.change(read, result.bytes()) + "," : Text.size(result.bytes())) + " in "
                + result.output();
    }

    private List<Input> packedInFolders() {
        return Inputs.find(arguments.paths(), Inputs.Selection.PACKED, warning -> {});
    }

    private boolean packs() {
        return arguments.mode() == Mode.PACK;
    }
}
