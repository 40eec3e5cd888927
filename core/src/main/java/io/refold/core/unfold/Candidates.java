package io.refold.core.unfold;

import io.refold.core.deflate.Dialect;
import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.model.sevenzip.SevenZipFastModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The models and parameters worth trying on a segment, likeliest first. */
final class Candidates {
    /** For less text, a fingerprint would add over a tenth to the time of the usual zlib stream. */
    private static final int WORTH_A_FINGERPRINT = 16 << 10;

    /** Replays of particular encoders: a trial ends after a few misses. */
    final List<Candidate> exact = new ArrayList<>();
    /** Models that expect to pay for many tokens: they are compared by size, on a sample, when no replay fits. */
    final List<Choice> fallbacks = new ArrayList<>();

    final int maxChain;

    private final Traits traits;
    private final boolean zlibFirst;
    private @Nullable ReplayCandidates others;
    private boolean exhausted;

    Candidates(Traits traits, Search search) {
        maxChain = search.maxChain();
        this.traits = traits;
        if (traits.segment.parse().dialect == Dialect.DEFLATE) {
            zlibFirst = traits.segment.plainLength() < WORTH_A_FINGERPRINT || others().zlibPlausible();
            MicrosoftCandidates.offerEvident(traits, this);
            offer(zlibFirst);
        } else {
            zlibFirst = false;
            exhausted = true;
            add(Models.SEVEN_ZIP_FAST, 0, SevenZipFastModel.VISITS);
        }
        if (search.learns()) {
            LearnedCandidates.offer(traits, this);
        }
    }

    /** Replaces the replays with those of the less likely encoders, unless it has done so before. */
    boolean more() {
        if (exhausted) {
            return false;
        }
        exhausted = true;
        exact.clear();
        offer(!zlibFirst);
        return true;
    }

    private void offer(boolean zlib) {
        if (zlib) {
            ZlibCandidates.offer(traits, this);
            MicrosoftCandidates.offerPossible(traits, this);
        } else {
            others().offer();
        }
    }

    private ReplayCandidates others() {
        if (others == null) {
            others = new ReplayCandidates(traits, this);
        }
        return others;
    }

    /** Offers a replay whose searches visit at most {@code chain} positions. */
    void add(int model, int parameters, int chain) {
        if (chain <= maxChain) {
            exact.add(new Candidate(new Choice(model, parameters), chain, false));
        }
    }

    /** Offers a replay whose tables depend on earlier choices, so that it needs a while to settle after a history. */
    void addSettling(int model, int parameters, int chain) {
        if (chain <= maxChain) {
            exact.add(new Candidate(new Choice(model, parameters), chain, true));
        }
    }

    void addFallback(int model, int parameters) {
        fallbacks.add(new Choice(model, parameters));
    }
}
