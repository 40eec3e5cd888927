package io.refold.cli.job;

import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.Statistics;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.files.Input;
import io.refold.cli.show.CheckTable;
import io.refold.cli.show.Json;
import io.refold.cli.show.RoundTrips;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** {@code --check}: packs, restores and compares. The two take turns on a long input, so memory stays bounded. */
public final class Check implements Job<RoundTrips> {
    private static final long TURN = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);

    private final @Nullable MemoryLimit memory;
    private final @Nullable Json json;
    private final @Nullable CheckTable table;
    private RoundTrips total = RoundTrips.NONE;
    private long failures;

    public Check(Arguments arguments) {
        memory = arguments.memory();
        json = arguments.has(Flag.JSON) ? new Json() : null;
        table = json != null || arguments.has(Flag.QUIET)
                ? null
                : new CheckTable(arguments.has(Flag.BASELINE), !arguments.has(Flag.VERBOSE));
    }

    @Override
    public RoundTrips run(Input input, RefoldOptions options) throws IOException {
        boolean takesTurns = input.size() < 0 || input.size() >= TURN;
        return roundTrip(input, memory != null && takesTurns ? options.withMemoryLimit(memory.halfLibrary()) : options);
    }

    private static RoundTrips roundTrip(Input input, RefoldOptions options) throws IOException {
        long start = System.nanoTime();
        long restoring = 0;
        Spool original = new Spool();
        Spool packed = new Spool();
        Comparison comparison = new Comparison(original.reader());
        try (InputStream in = input.open();
                Pump restorer = new Pump(RefoldProcessor.restorer(options), comparison)) {
            Statistics statistics;
            try (Pump packer = new Pump(RefoldProcessor.packer(options), packed)) {
                byte[] chunk = new byte[Pump.BUFFER_SIZE];
                long thisTurn = 0;
                for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                    original.write(chunk, 0, count);
                    packer.feed(ByteBuffer.wrap(chunk, 0, count));
                    thisTurn += count;
                    if (thisTurn >= TURN) {
                        thisTurn = 0;
                        restoring -= System.nanoTime();
                        feed(packed, restorer);
                        restoring += System.nanoTime();
                    }
                }
                statistics = packer.finish();
            }
            long packingEnded = System.nanoTime();
            feed(packed, restorer);
            restorer.finish();
            comparison.finish();
            input.requireUnchanged();
            return RoundTrips.of(
                    statistics, packingEnded - start - restoring, System.nanoTime() - packingEnded + restoring);
        }
    }

    private static void feed(Spool packed, Pump restorer) throws IOException {
        while (!packed.isEmpty()) {
            restorer.feed(packed.take());
        }
    }

    @Override
    public boolean report(Input input, RoundTrips result) {
        total = total.plus(result);
        if (json != null) {
            json.checked(input.name(), result);
        } else if (table != null) {
            table.add(input.name(), input.group(), result);
        }
        return true;
    }

    @Override
    public void failed(Input input, String reason) {
        failures++;
        if (json != null) {
            json.failed(input.name(), reason);
        }
    }

    @Override
    public void finish() {
        if (json != null) {
            json.finish(total);
        } else if (table != null) {
            table.finish(total, failures);
        }
    }
}
