package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Token;
import io.refold.core.model.Models;
import io.refold.core.model.microsoft.DotNetModel;
import io.refold.core.model.microsoft.DotNetTrees;
import io.refold.core.model.microsoft.ImagingModel;

/** Offers Microsoft's own encoders. Office is a relative of zlib. */
final class MicrosoftCandidates {
    /** Office writes 4 KiB at a time, and the encoder takes larger writes a window at a time. */
    private static final int[] WRITE_BITS = {12, DotNetModel.WINDOW_BITS};

    private MicrosoftCandidates() {}

    /** Offers the encoders whose signature the segment bears. */
    static void offerEvident(Traits traits, Candidates candidates) {
        Block first = traits.blocks.get(0);
        if (first.type == Block.DYNAMIC && DotNetTrees.wrote(first.header)) {
            for (int bits : WRITE_BITS) {
                candidates.add(Models.DOT_NET, bits, DotNetModel.DEPTH);
                // Writes of any other size cost a miss each, which is still far less than the header would.
                candidates.addFallback(Models.DOT_NET, bits);
            }
        }
        if (traits.mostTokens == ImagingModel.BLOCK_TOKENS && fitsImaging(traits)) {
            candidates.add(Models.WINDOWS_IMAGING, 0, ImagingModel.MOST_VISITS);
            // In photographs the collisions of its hash are too many for a trial.
            candidates.addFallback(Models.WINDOWS_IMAGING, 0);
        }
    }

    /** Offers the encoders that the segment is too short to reveal. */
    static void offerPossible(Traits traits, Candidates candidates) {
        Block first = traits.blocks.get(0);
        if (traits.blocks.size() == 1
                && first.tokenCount < ImagingModel.BLOCK_TOKENS
                && !Token.isMatch(first.tokens[first.firstToken + first.tokenCount - 1])
                && fitsImaging(traits)) {
            candidates.add(Models.WINDOWS_IMAGING, 0, ImagingModel.MOST_VISITS);
        }
    }

    private static boolean fitsImaging(Traits traits) {
        return traits.longestDistanceOfThree <= ImagingModel.REACH_OF_THREE && !traits.flushed;
    }
}
