package io.refold.container.pack;

import io.refold.container.scan.Backlog;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Step;
import java.util.function.Predicate;

/** Decides whether a small stream, with everything inside it, takes less room unfolded than as it was. */
final class Payoff {
    static final String WOULD_NOT_SHRINK = "would not shrink";

    /** A heavier tree of steps is not held in memory to be weighed. */
    private static final int MAX_TREE = 24 << 20;

    /** Below this length a few bytes are at stake, and the step may be worth more in the ledger. */
    private static final int MIN_LENGTH = 100;

    /** What the step writer should do. */
    enum Verdict {
        UNFOLD,
        STORE,
        WAIT
    }

    private Payoff() {}

    /** The verdict depends only on the steps, never on how far the scanner and the jobs have come. */
    static Verdict weigh(Step step, Outcome.Unfolded unfolded, Predicate<Step> isReady, int maxTree) {
        Step.Payload payload = step.payload();
        if (step.bytes().length() < MIN_LENGTH) {
            return Verdict.UNFOLD;
        } else if (payload != null) {
            Backlog inner = payload.layer();
            if (payload.offset() > 0
                    || inner.length() > payload.end()
                    || inner.treeWeight() > Math.min(maxTree, MAX_TREE)) {
                return Verdict.UNFOLD;
            } else if (!inner.isComplete() || !allReady(inner, isReady)) {
                return Verdict.WAIT;
            }
        }
        return cost(step, unfolded) < step.bytes().length() ? Verdict.UNFOLD : Verdict.STORE;
    }

    private static boolean allReady(Backlog layer, Predicate<Step> isReady) {
        for (Step step : layer) {
            Step.Payload payload = step.payload();
            if (!isReady.test(step)
                    || (payload != null && payload.offset() == 0 && !allReady(payload.layer(), isReady))) {
                return false;
            }
        }
        return true;
    }

    /** A payload's steps are charged to the first step that takes from their layer. */
    private static long cost(Step step, Outcome.Unfolded unfolded) {
        long cost = unfolded.coded().length();
        Step.Payload payload = step.payload();
        if (payload != null && payload.offset() == 0) {
            double perLiteral =
                    unfolded.payloadCost() / Math.max(1.0, payload.bytes().length());
            for (Step inner : payload.layer()) {
                long stored = (long) (perLiteral * inner.bytes().length());
                if (inner.outcome() instanceof Outcome.Unfolded parts) {
                    boolean alone = inner.payload() == null
                            || inner.payload().layer().length()
                                    == inner.payload().bytes().length();
                    cost += alone ? Math.min(cost(inner, parts), inner.bytes().length()) : cost(inner, parts);
                } else {
                    cost += stored;
                }
            }
        }
        return cost;
    }
}
