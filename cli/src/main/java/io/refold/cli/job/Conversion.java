package io.refold.cli.job;

import io.refold.LostRange;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.Mode;
import io.refold.cli.args.Range;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.NewFile;
import io.refold.cli.files.Output;
import io.refold.cli.show.Console;
import io.refold.cli.show.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs, restores, tests or salvages each file. */
public final class Conversion implements Job<Conversion.Result> {
    /** Statistics are missing where only parts of a file were restored. */
    public record Result(
            String output, long written, @Nullable Statistics statistics, List<LostRange> losses) {}

    private final Arguments arguments;
    private final Destinations destinations;

    public Conversion(Arguments arguments, List<Input> inputs) {
        this.arguments = arguments;
        destinations = new Destinations(arguments, inputs);
    }

    @Override
    public boolean usesStandardOutput() {
        return destinations.includeStandardOutput();
    }

    @Override
    public Result run(Input input, RefoldOptions options) throws IOException {
        boolean remove = arguments.has(Flag.REMOVE) && !input.isStandard();
        if (remove && (Files.isSymbolicLink(input.path()) || !input.isRegular())) {
            throw new IOException("not a regular file, so --rm does not take it");
        }
        try (Output out = destinations.open(input)) {
            if (remove && !(out instanceof NewFile)) {
                throw new Failure(out.name(), "cannot be read back, which --rm needs");
            }
            Result result = convert(input, options, out);
            input.requireUnchanged();
            if (remove) {
                replace(input, (NewFile) out, options);
            } else {
                out.commit();
            }
            return result;
        }
    }

    private Result convert(Input input, RefoldOptions options, Output out) throws IOException {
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
        } else {
            try (InputStream in = input.open()) {
                statistics = Pump.run(
                        in, packs() ? RefoldProcessor.packer(options) : RefoldProcessor.restorer(options), out);
            }
        }
        return new Result(out.name(), out.written(), statistics, losses);
    }

    /** Deletes the input, once the output is on the disk and the packed one of the two restores to the other. */
    private void replace(Input input, NewFile out, RefoldOptions options) throws IOException {
        out.sync();
        try (InputStream packed = Files.newInputStream(packs() ? out.temporary() : input.path());
                InputStream original = Files.newInputStream(packs() ? input.path() : out.temporary())) {
            Comparison comparison = new Comparison(original);
            Pump.run(packed, RefoldProcessor.restorer(options), comparison);
            comparison.finish();
        }
        input.requireUnchanged();
        out.commitDurably();
        input.requireUnchanged();
        Files.delete(input.path());
    }

    @Override
    public boolean report(Input input, Result result) {
        for (LostRange loss : result.losses()) {
            boolean nothing = loss.length().orElse(-1) == 0;
            Console.error(input.name() + ": lost " + (nothing ? "no data" : loss) + " ("
                    + loss.cause().getMessage() + ")");
        }
        boolean verbose = arguments.has(Flag.VERBOSE);
        if (verbose || !result.output().equals(Output.STANDARD_NAME)) {
            Console.note(input.name() + ": " + summary(result));
        }
        if (verbose && result.statistics() != null) {
            Text.findings(result.statistics()).forEach(Console::note);
        }
        return result.losses().isEmpty();
    }

    private String summary(Result result) {
        Statistics statistics = result.statistics();
        String written = Text.size(result.written());
        if (arguments.mode() == Mode.TEST) {
            return "OK, " + written;
        } else if (packs() && statistics != null) {
            return Text.size(statistics.bytesIn()) + " -> " + written + ", saved "
                    + Text.saving(statistics.bytesIn(), result.written()) + ", in " + result.output();
        }
        return written + " in " + result.output();
    }

    private boolean packs() {
        return arguments.mode() == Mode.PACK;
    }
}
