package io.refold.cli.job;

import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.files.Input;
import io.refold.cli.show.Console;
import io.refold.cli.show.Forecast;
import io.refold.cli.show.Json;
import io.refold.cli.show.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code --estimate}: packs a {@link Sample}, and scales the size and the time up to all the files. */
public final class Estimate implements Job<Estimate.Trial> {
    /** What packing gave, and how long the file was at work, beside whatever else was. */
    public record Trial(Statistics statistics, long nanos) {}

    /** A longer file is judged by its start, since a compressed stream cannot be entered in the middle. */
    private static final int LONGEST = 8 << 20;

    private final List<Input> inputs;
    private final Sample sample;
    private final @Nullable Json json;
    private final boolean listsSample;
    private final long began = System.nanoTime();
    private long sampledFiles;
    private long sampledBytes;
    private double represented;
    private double packed;
    private long sampledNanos;
    private double representedNanos;
    private double variance;
    private double previousRatio = -1;

    private Estimate(Arguments arguments, List<Input> inputs) {
        this.inputs = inputs;
        sample = new Sample(inputs);
        json = arguments.has(Flag.JSON) ? new Json() : null;
        listsSample = arguments.has(Flag.VERBOSE);
    }

    /** Tells whether every file of the sample could be read. */
    public static boolean show(Arguments arguments, List<Input> inputs) {
        Estimate estimate = new Estimate(arguments, inputs);
        return new Batch(arguments, List.copyOf(estimate.sample.weights().keySet())).run(estimate);
    }

    @Override
    public Trial run(Input input, RefoldOptions options) throws IOException {
        if (input.size() < 0) {
            throw new IOException("--estimate needs regular files; --check takes a stream");
        }
        long start = System.nanoTime();
        try (InputStream in = input.open();
                Pump packer = new Pump(RefoldProcessor.packer(options), OutputStream.nullOutputStream())) {
            byte[] chunk = new byte[Pump.BUFFER_SIZE];
            for (int done = 0, count = chunk.length; count == chunk.length && done < LONGEST; done += count) {
                count = in.readNBytes(chunk, 0, chunk.length);
                packer.feed(ByteBuffer.wrap(chunk, 0, count));
            }
            return new Trial(packer.finish(), System.nanoTime() - start);
        }
    }

    @Override
    public boolean report(Input input, Trial trial) {
        Statistics result = trial.statistics;
        Sample.Weight weight = Objects.requireNonNull(sample.weights().get(input));
        double ratio = (double) result.bytesOut() / Math.max(result.bytesIn(), 1);
        sampledFiles++;
        sampledBytes += result.bytesIn();
        represented += weight.bytes();
        packed += weight.bytes() * ratio;
        sampledNanos += trial.nanos;
        representedNanos += trial.nanos * Math.max(1, weight.bytes() / Math.max(result.bytesIn(), 1));
        if (weight.drawn()) {
            // Neighbours in the sample differ about as two draws from one stretch of files would.
            double difference = previousRatio < 0 ? 0 : weight.bytes() * (ratio - previousRatio);
            variance += difference * difference / 2;
            previousRatio = ratio;
        }
        if (json != null) {
            json.sampled(input.name(), result.bytesIn(), result.bytesOut());
        } else if (listsSample) {
            Console.print(Text.plain(input.name()) + ": " + Text.change(result.bytesIn(), result.bytesOut()));
        }
        return true;
    }

    @Override
    public void failed(Input input, String reason) {
        if (json != null) {
            json.failed(input.name(), reason);
        }
    }

    @Override
    public void finish() {
        long original = Sample.bytes(inputs);
        // Files that failed are taken to be like the others.
        long expected = represented > 0 ? Math.round(packed * original / represented) : original;
        long files = inputs.stream().filter(Input::isRegular).count();
        // The files' own times overlap, so they only share out the time that the whole sample took.
        double seconds = (System.nanoTime() - began) / 1e9 * representedNanos / Math.max(sampledNanos, 1);
        Forecast forecast = new Forecast(
                files, original, expected, Math.round(2 * Math.sqrt(variance)), sampledFiles, sampledBytes, seconds);
        if (json != null) {
            json.finishEstimate(forecast);
        } else if (sampledFiles > 0) {
            forecast.lines().forEach(Console::print);
        }
    }
}
