package io.refold.container.pack;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Transforms;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Step;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Parts;
import io.refold.container.work.Worksite;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Folds what a job made of a step as restoring will, and compares. What has passed is not folded again. */
final class Verifier implements Predicate<Outcome.Unfolded> {
    private final Step step;
    private final Ledger ledger;
    private final Worksite site;
    private Outcome.@Nullable Unfolded passed;

    Verifier(Step step, Ledger ledger, Worksite site) {
        this.step = step;
        this.ledger = ledger;
        this.site = site;
    }

    /** For an outcome that its job is not sure of, so that failing is no fault. */
    @Override
    public boolean test(Outcome.Unfolded unfolded) {
        try {
            passed = restores(unfolded) ? unfolded : null;
        } catch (Refusal e) {
            passed = null;
        }
        return passed != null;
    }

    /** Throws unless the outcome gives back the step's bytes. */
    void require(Outcome.Unfolded unfolded) {
        if (!unfolded.equals(passed) && !restores(unfolded)) {
            throw new IllegalStateException("transform " + unfolded.transform().id() + " gave other bytes");
        }
    }

    private boolean restores(Outcome.Unfolded unfolded) {
        Step.Payload payload = step.payload();
        Slice below = payload == null ? Slice.EMPTY : payload.bytes();
        int history = payload == null ? 0 : payload.history();
        boolean readsColumns = unfolded.transform().readsColumns();
        ColumnSource columns = readsColumns ? new ColumnSource(unfolded.columns()) : ColumnSource.NONE;
        Parts parts = new Parts(unfolded.recipe(), unfolded.coded(), columns, below, history, ledger, site);
        byte[] output = new byte[step.bytes().length()];
        Transforms.byId(unfolded.transform().id()).fold(parts, output);
        // Bytes left in a column would be read by the next step.
        return Slice.of(output).sameBytes(step.bytes())
                && (readsColumns ? columns.isUsedUp() : unfolded.columns().isEmpty());
    }
}
