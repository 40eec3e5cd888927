package io.refold.core.unfold;

import io.refold.core.correction.Referee;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import io.refold.core.refold.SegmentCoder;
import org.jspecify.annotations.Nullable;

/** One run of a candidate over a segment, abandoned as soon as it misses too often. */
final class Trial implements Referee {
    /** A trial earns one more miss for every so much text. */
    private static final int TEXT_PER_MISS = 8192;
    /** While a candidate settles, it may miss once in so many bytes. */
    private static final int SETTLING_TEXT_PER_MISS = 24;
    /** Those misses come in bursts, as one wrong entry in a table shifts the tokens after it. */
    private static final int SETTLING_BURST = 32;
    /** At a segment's ends the encoder saw text, or held a match, that the model cannot know. */
    private static final int BLIND_START = 8;

    private static final int BLIND_END = 2 * Token.MAX_MATCH;

    /** As a probe, this has a trial replay all of its text. */
    static final int NO_TRUST = Integer.MAX_VALUE;

    final Candidate candidate;
    /** The corrections, if the trial ran to the end. */
    byte @Nullable [] bytes;
    /** How much text the trial got through. */
    int reach;

    /** Whether the model was offered trust, so that the trial may have missed more than it knows. */
    boolean presumed;

    private final Segment segment;
    private final int start;
    private final int settledAt;
    private final int probe;
    private int allowance;
    private @Nullable Trial rival;
    private int misses;
    private int settlingMisses;
    private int firstMiss = Integer.MAX_VALUE;

    /** The candidate is trusted once it has got through {@code probe} bytes without a miss. */
    Trial(Segment segment, Candidate candidate, int probe) {
        this.probe = probe;
        this.segment = segment;
        this.candidate = candidate;
        start = segment.historyLength();
        settledAt = start == 0 ? 0 : start + (candidate.settles() ? 3 * Token.MAX_DISTANCE / 2 : BLIND_START);
    }

    /** Runs until the misses pass the allowance, or show that this cannot beat a rival that ran to the end. */
    void run(SegmentCoder coder, int allowance, @Nullable Trial rival) {
        this.allowance = allowance;
        this.rival = rival;
        try {
            bytes = coder.encode(segment.parse(), segment.text(), start, segment.end(), candidate.choice(), this);
            reach = segment.plainLength();
        } catch (Abandoned e) {
            bytes = null;
        }
    }

    /** Returns whether no other candidate could do better. */
    boolean flawless() {
        return bytes != null && misses == 0 && (settlingMisses <= 1 || segment.end() - settledAt > Token.MAX_DISTANCE);
    }

    @Override
    public void missedToken(int position) {
        if (position < settledAt) {
            int burst = candidate.settles() ? SETTLING_BURST : 0;
            if (++settlingMisses > allowance + burst + (position - start) / SETTLING_TEXT_PER_MISS) {
                abandon(position);
            }
        } else if (segment.parse().complete() || position < segment.end() - BLIND_END) {
            count(position);
        }
    }

    @Override
    public void missedBlock(int position) {
        Parse parse = segment.parse();
        boolean partial =
                (parse.continued && position <= parse.blocks.get(0).end) || (parse.cut && position == segment.end());
        if (!partial) {
            count(position);
        }
    }

    @Override
    public int trustedEnd(int position) {
        if (misses > 0 || position - settledAt < probe) {
            return 0;
        }
        presumed = true;
        return segment.parse().complete() ? segment.end() : segment.end() - BLIND_END - Token.MAX_MATCH;
    }

    private void count(int position) {
        misses++;
        firstMiss = Math.min(firstMiss, position);
        boolean beaten = rival != null && (misses > rival.misses || (misses > 2 && firstMiss <= rival.firstMiss));
        if (beaten || misses > allowance + (position - start) / TEXT_PER_MISS) {
            abandon(position);
        }
    }

    private void abandon(int position) {
        reach = position - start;
        throw new Abandoned();
    }

    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        Abandoned() {
            super(null, null, false, false);
        }
    }
}
