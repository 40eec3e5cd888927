package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.DryRun;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Transform;
import io.refold.container.work.Use;
import java.util.ArrayList;
import java.util.List;

/** Adds steps to the open block, and does with each what the restorer will: ledgers, listing and the dry run.
 *
 * <p>Without compression it <i>defers</i> the segments of a long outermost stream. Their corrections and lengths all
 * change after an edit, so they are gathered in one place, and the plain text between stays as it was.
 */
final class Emitter {
    private final long maxLedgers;
    private final long maxDeferred;
    private final int segmentSize;
    private final List<Runnable> deferred = new ArrayList<>();
    private final SpanWriter spans;
    private Ledgers ledgers = new Ledgers();
    private long deferredLength;

    Emitter(Settings settings, SpanWriter spans) {
        maxLedgers = settings.plan().share(Use.LEDGERS);
        // They have the room of the compressor's window, since there is none.
        maxDeferred = settings.compresses()
                ? 0
                : ZstdCompressor.window(
                        Long.MAX_VALUE, Use.ZSTD.ceiling(settings.plan().limit()));
        segmentSize = settings.segmentSize();
        this.spans = spans;
    }

    Ledger ledger(int depth) {
        catchUp(depth);
        return ledgers.at(depth);
    }

    long memory() {
        return ledgers.size() + deferredLength;
    }

    /** Forgets what the restorer will have forgotten. */
    void restart() {
        ledgers = new Ledgers();
        spans.report(Inventory::restart);
    }

    void literal(int depth, Slice bytes) {
        if (bytes.length() > 0) {
            catchUp(depth);
            spans.block().literal(depth, bytes);
            spans.rehearse(run -> run.literal(depth, bytes));
            ledgers.passLiteral(depth, bytes.length());
            int length = bytes.length();
            spans.report(inventory -> inventory.literal(depth, length));
        }
    }

    /** Drops all that is queued below a depth, which is this much. */
    void skip(int depth, int length) {
        catchUp(depth);
        spans.block().begin(Format.SKIP, depth, -1, 0);
        spans.rehearse(run -> run.skip(depth));
        spans.report(inventory -> inventory.skip(depth, length));
    }

    /** {@code wholeQueue} says that the payload is all that is queued below, which saves its length. */
    void fold(Step step, Outcome.Unfolded parts, int depth, boolean wholeQueue) {
        Step.Payload payload = step.payload();
        boolean segment =
                payload != null && (payload.history() > 0 || payload.bytes().length() >= segmentSize);
        if (maxDeferred > 0
                && depth == 0
                && payload != null
                && segment
                && parts.columns().isEmpty()) {
            deferred.add(() -> emit(step, parts, 0, false));
            deferredLength += payload.bytes().length();
        } else {
            catchUp(depth);
            emit(step, parts, depth, wholeQueue);
        }
    }

    /** Tells whether steps are deferred, and there is room for more. A span cannot end before they are added. */
    boolean keepsDeferring() {
        return !deferred.isEmpty() && deferredLength < maxDeferred;
    }

    /** Adds the deferred steps, if something at this depth has to come after them. */
    void catchUp(int depth) {
        if (depth == 0) {
            deferred.forEach(Runnable::run);
            deferred.clear();
            deferredLength = 0;
        }
    }

    private void emit(Step step, Outcome.Unfolded parts, int depth, boolean wholeQueue) {
        Step.Payload payload = step.payload();
        int payloadLength = payload == null ? 0 : payload.bytes().length();
        int history = payload == null ? 0 : payload.history();
        int statedLength = wholeQueue ? -1 : payloadLength;
        Transform transform = parts.transform();
        Slice bytes = step.bytes();
        long before = spans.block().weight();
        spans.block().begin(transform.id(), depth, statedLength, history);
        spans.block().parts(bytes.length(), parts);
        spans.boundaries().passed(bytes, spans.block().weight() - before);
        spans.rehearse(run -> run.fold(
                transform.id(),
                depth,
                statedLength,
                history,
                new DryRun.Fold(withHistory(step), parts.recipe(), parts.coded(), parts.columns(), bytes)));
        // A report may have to wait, so it keeps no bytes alive.
        Description description = transform.describe(parts.recipe(), parts.coded());
        int length = bytes.length();
        int codedLength = parts.coded().length();
        spans.report(inventory -> inventory.step(depth, description, length, payloadLength, codedLength));
        ledgers.pass(depth, transform, parts.recipe(), bytes);
        if (ledgers.size() > maxLedgers) {
            spans.block().begin(Format.FORGET, 0, 0, 0);
            spans.rehearse(DryRun::forget);
            ledgers.forget();
        }
    }

    private static Slice withHistory(Step step) {
        Step.Payload payload = step.payload();
        if (payload == null) {
            return Slice.EMPTY;
        }
        Slice bytes = payload.bytes();
        return new Slice(bytes.array(), bytes.offset() - payload.history(), payload.history() + bytes.length());
    }
}
