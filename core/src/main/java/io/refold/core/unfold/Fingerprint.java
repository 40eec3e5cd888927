package io.refold.core.unfold;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.SymbolCounts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One block's header as a fingerprint: ties in Huffman codes fall differently in nearly every encoder. */
final class Fingerprint {
    /** A whole dynamic block, with matches if possible, or null if there is none. */
    final @Nullable Block block;

    private final SymbolCounts symbols = new SymbolCounts();
    private final Header guess = new Header();

    Fingerprint(List<Block> blocks, boolean lastIsCut) {
        Block chosen = null;
        for (int i = 0; i < blocks.size() - (lastIsCut ? 1 : 0); i++) {
            Block next = blocks.get(i);
            if (next.type == Block.DYNAMIC && !next.continued && next.tokenCount > 0) {
                chosen = next;
                if (next.tokenCount < next.end - next.start) {
                    break;
                }
            }
        }
        block = chosen;
        if (chosen != null) {
            symbols.count(chosen);
        }
    }

    /** Returns whether the trees give just this header. Without a header, all do. */
    boolean fits(Trees trees) {
        if (block == null) {
            return true;
        }
        trees.predictLengths(symbols, guess);
        if (!Arrays.equals(guess.lengths, block.header.lengths)) {
            return false;
        }
        trees.predictSpelling(guess);
        trees.predictLetters(guess);
        return guess.sameSpelling(block.header) && guess.sameLetters(block.header);
    }
}
