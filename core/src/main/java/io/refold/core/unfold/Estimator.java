package io.refold.core.unfold;

import io.refold.core.model.Choice;
import io.refold.core.refold.SegmentCoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the model for one segment. Replays run in order of likelihood and are dropped at their first few misses, so
 * the usual cost is one run, whose output is kept. Failing that, those that got farthest have a more patient round,
 * and the best of them meet the fallbacks on a sample.
 */
final class Estimator {
    private static final int FIRST_ALLOWANCE = 3;
    private static final int SECOND_ALLOWANCE = 24;
    private static final int SECOND_ROUND = 10;
    private static final int FINALISTS = 2;
    /** Corrections below this share of the stream are not worth a slow model's attempt. */
    private static final int GOOD_ENOUGH = 400;

    private static final int GOOD_ENOUGH_BYTES = 4;

    /** A search that is not thorough ends at corrections below this share of the stream. */
    private static final int NEGLIGIBLE = 2000;

    /** It also cuts its sample to this much text for each byte at stake. */
    private static final int TEXT_PER_BYTE = 8;

    /** How much text an encoder must fit before it is presumed, unless it fitted the stream before. */
    private static final int PROBE = 16 << 10;

    private final Search search;
    private final SegmentCoder coder;
    private final Segment segment;
    private List<Trial> abandoned = new ArrayList<>();
    private @Nullable Trial best;
    /** How much more text trials may get through, which bounds the time when many candidates fail late. */
    private long budget;

    Estimator(SegmentCoder coder, Segment segment, Search search) {
        this.search = search;
        this.coder = coder;
        this.segment = segment;
        budget = 6L * segment.plainLength() + Math.min(128L * (segment.plainLength() + 1), 1 << 20);
    }

    /** Returns null if no replay fits and the encoder may not be learnt. */
    @Nullable
    Corrections estimate(@Nullable Candidate hint) {
        if (hint != null && hint.chain() <= search.maxChain() && attempt(hint, FIRST_ALLOWANCE, 0)) {
            return result();
        }
        Candidates candidates = new Candidates(new Traits(segment), search);
        do {
            for (Candidate candidate : candidates.exact) {
                if ((hint == null || !candidate.choice().sameAs(hint.choice()))
                        && attempt(candidate, FIRST_ALLOWANCE, PROBE)) {
                    return result();
                }
            }
        } while (candidates.more());
        if (best == null) {
            for (Trial trial : takeFarthest(SECOND_ROUND)) {
                attempt(trial.candidate, SECOND_ALLOWANCE, Trial.NO_TRUST);
            }
        }
        if (candidates.fallbacks.isEmpty()) {
            return best == null ? null : result();
        } else if (best != null && size(best) <= GOOD_ENOUGH_BYTES + segment.compressedLength() / GOOD_ENOUGH) {
            return result();
        }
        return compare(candidates.fallbacks);
    }

    /** Returns whether the candidate is flawless, or as good as that. */
    private boolean attempt(Candidate candidate, int allowance, int probe) {
        if (budget <= 0) {
            return false;
        }
        Trial trial = new Trial(segment, candidate, search.presumes() && best == null ? probe : Trial.NO_TRUST);
        trial.run(coder, allowance, best);
        if (trial.presumed && !trial.flawless()) {
            // Only the last trial may be presumed, or a false one could have put a better one out.
            return attempt(candidate, allowance, Trial.NO_TRUST);
        }
        budget -= trial.reach;
        if (trial.bytes == null) {
            abandoned.add(trial);
        } else if (best == null || size(trial) < size(best)) {
            best = trial;
        }
        return trial.flawless()
                || (!search.thorough()
                        && trial.bytes != null
                        && size(trial) <= segment.compressedLength() / NEGLIGIBLE);
    }

    /** Removes all abandoned trials, and returns those that got farthest, the earlier among equals. */
    private List<Trial> takeFarthest(int count) {
        List<Trial> farthest = new ArrayList<>();
        for (Trial trial : abandoned) {
            int place = farthest.size();
            while (place > 0 && farthest.get(place - 1).reach < trial.reach) {
                place--;
            }
            farthest.add(place, trial);
        }
        abandoned = new ArrayList<>();
        return farthest.subList(0, Math.min(count, farthest.size()));
    }

    private Corrections compare(List<Choice> fallbacks) {
        long worthwhile = search.thorough() ? Integer.MAX_VALUE : (long) TEXT_PER_BYTE * segment.compressedLength();
        Segment sample = Sample.of(segment, worthwhile);
        List<Trial> finalists = best != null ? List.of(best) : takeFarthest(FINALISTS);
        Trial winner = null;
        Choice choice = null;
        byte[] smallest = null;
        for (int i = 0; i < finalists.size() + fallbacks.size(); i++) {
            Trial trial = i < finalists.size() ? finalists.get(i) : null;
            Choice next = trial != null ? trial.candidate.choice() : fallbacks.get(i - finalists.size());
            byte[] bytes = trial != null && trial.bytes != null && sample == segment ? trial.bytes : run(sample, next);
            if (smallest == null || bytes.length < smallest.length) {
                smallest = bytes;
                choice = next;
                winner = trial;
            }
        }
        if (winner != null && winner.bytes != null) {
            return result();
        }
        byte[] bytes = sample == segment ? smallest : run(segment, Objects.requireNonNull(choice));
        if (best != null && size(best) <= Objects.requireNonNull(bytes).length) {
            return result();
        }
        return new Corrections(Objects.requireNonNull(bytes), winner == null ? null : winner.candidate);
    }

    private byte[] run(Segment part, Choice choice) {
        return coder.encode(part.parse(), part.text(), part.historyLength(), part.end(), choice, null);
    }

    private Corrections result() {
        Trial trial = Objects.requireNonNull(best);
        return new Corrections(Objects.requireNonNull(trial.bytes), trial.candidate, trial.presumed);
    }

    private static int size(Trial trial) {
        return Objects.requireNonNull(trial.bytes).length;
    }
}
