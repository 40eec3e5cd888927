package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import io.refold.core.model.Models;
import io.refold.core.model.learned.GeneralModel;
import io.refold.core.model.learned.OptimalModel;

/** Offers the models that learn as they go. */
final class LearnedCandidates {
    private static final int MATCHES_EXAMINED = 4096;
    /** Optimal parsers stop short in a tenth of their matches or so, and most other encoders in none. */
    private static final int MATCHES_PER_SHORT_STOP = 100;
    /** Counted prices gain a little on zopfli's long blocks, and nothing that would pay for a trial on short ones. */
    private static final int MATCHES_FOR_ENTROPY = 4096;

    /** The optimal model's time goes with the text and its gain with the stream, so very flat text is left out. */
    private static final int TEXT_PER_BYTE = 48;

    private static final int SHORT_TEXT = 32 << 10;

    private LearnedCandidates() {}

    static void offer(Traits traits, Candidates candidates) {
        boolean fourBytes = traits.matchesOfThree <= traits.matches / 200;
        candidates.addFallback(Models.GENERAL, GeneralModel.parameters(fourBytes, candidates.maxChain));
        long affordable = (long) TEXT_PER_BYTE * traits.segment.compressedLength() + SHORT_TEXT;
        if (traits.segment.plainLength() <= affordable && stopsShort(traits)) {
            candidates.addFallback(Models.OPTIMAL, OptimalModel.WHOLE_BITS);
            if (traits.matches > MATCHES_FOR_ENTROPY) {
                candidates.addFallback(Models.OPTIMAL, OptimalModel.ENTROPY);
            }
        }
    }

    /** Returns whether matches often end although the text goes on matching. */
    private static boolean stopsShort(Traits traits) {
        byte[] text = traits.segment.text();
        int matches = 0;
        int stops = 0;
        for (Block block : traits.blocks) {
            int position = block.start;
            for (int i = 0; i < block.tokenCount - 1 && matches < MATCHES_EXAMINED; i++) {
                int token = block.tokens[block.firstToken + i];
                position += Token.span(token);
                if (Token.isMatch(token) && Token.length(token) < traits.segment.parse().dialect.maxMatch) {
                    matches++;
                    stops += text[position] == text[position - Token.distance(token)] ? 1 : 0;
                }
            }
        }
        return stops > matches / MATCHES_PER_SHORT_STOP;
    }
}
