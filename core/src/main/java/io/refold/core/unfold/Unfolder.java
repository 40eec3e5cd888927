package io.refold.core.unfold;

import io.refold.core.correction.Referee;
import io.refold.core.model.Choice;
import io.refold.core.refold.SegmentCoder;
import org.jspecify.annotations.Nullable;

/** Finds the model that predicts a segment best, and codes its corrections. Reusable, by one thread at a time. */
public final class Unfolder {
    private final SegmentCoder coder;

    public Unfolder() {
        coder = new SegmentCoder();
    }

    /**
     * Returns the corrections of any segment. They depend on nothing but the arguments.
     *
     * @param previous the result for an earlier stream of the same file, as a hint
     * @param maxChain the most positions that a model may visit in one search
     */
    public Corrections unfold(Segment segment, @Nullable Corrections previous, int maxChain) {
        Candidates candidates = new Candidates(new Traits(segment), maxChain);
        Corrections best = null;
        for (Choice choice : candidates.exact) {
            Trial trial = new Trial(segment);
            try {
                best = smaller(best, run(segment, choice, trial));
            } catch (Abandoned e) {
                continue;
            }
            if (trial.misses == 0) {
                return best;
            }
        }
        for (Choice choice : candidates.fallbacks) {
            best = smaller(best, run(segment, choice, null));
        }
        return java.util.Objects.requireNonNull(best);
    }

    private static Corrections smaller(@Nullable Corrections best, Corrections other) {
        return best == null || other.bytes().length < best.bytes().length ? other : best;
    }

    private Corrections run(Segment segment, Choice choice, @Nullable Referee referee) {
        byte[] bytes =
                coder.encode(segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, referee);
        return new Corrections(bytes, choice);
    }

    private static final class Trial implements Referee {
        private final int start;
        private int misses;

        Trial(Segment segment) {
            start = segment.historyLength();
        }

        @Override
        public void missedToken(int position) {
            if (++misses > 8 + (position - start) / 256) {
                throw new Abandoned();
            }
        }

        @Override
        public void missedBlock(int position) {
            misses++;
        }
    }

    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        Abandoned() {
            super(null, null, false, false);
        }
    }
}
