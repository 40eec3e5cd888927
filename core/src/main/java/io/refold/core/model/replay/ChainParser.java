package io.refold.core.model.replay;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Token;

/** A parser that looks for matches along hash chains, as encoders outside the zlib family do. */
public abstract class ChainParser extends Parser {
    private static final int BATCH = 256;

    protected final HashChains chains;
    /** The next position to enter the chains. */
    protected int inserted;

    protected Dialect dialect = Dialect.DEFLATE;

    protected ChainParser(int hashBits) {
        chains = new HashChains(hashBits);
    }

    /** Enters {@code [from, to)} in the chains. Each parser has its own loop, so that its hash is inlined. */
    protected abstract void insert(int from, int to);

    protected final void openChains(Channel channel) {
        open(channel);
        dialect = channel.dialect();
        chains.reset(channel.end());
        inserted = 0;
    }

    /** Enters all up to and including a position and, since that is faster, perhaps more that lie below the bound. */
    protected final void insertThrough(int position, int bound) {
        if (position >= inserted) {
            int to = Math.max(position + 1, Math.min(position + BATCH, bound));
            insert(Math.max(inserted, position - dialect.maxDistance), to);
            inserted = to;
        }
    }

    /**
     * Returns the nearest of the longest matches longer than {@code toBeat}, or zero. The position must be in the
     * chains. The walk ends before {@code oldest}, after {@code visits} positions, or at a match of length
     * {@code nice}.
     */
    protected final int longest(int position, int oldest, int visits, int toBeat, int nice, int most) {
        byte[] text = this.text;
        int enough = Math.min(nice, most);
        int best = toBeat;
        int match = 0;
        // Only a position that agrees in the last four bytes needed, or three at first, can do better.
        int tail = Math.max(0, best - 3);
        int mask = best < 3 ? 0xFF_FFFF : -1;
        int wanted = Bytes.getInt(text, position + tail);
        int earlier = chains.previous(position);
        for (int left = best < enough ? visits : 0; left > 0 && earlier >= oldest; left--) {
            if (((Bytes.getInt(text, earlier + tail) ^ wanted) & mask) == 0) {
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    best = length;
                    match = Token.match(length, position - earlier);
                    if (length >= enough) {
                        break;
                    }
                    tail = length - 3;
                    mask = -1;
                    wanted = Bytes.getInt(text, position + tail);
                }
            }
            earlier = chains.previous(earlier);
        }
        return match;
    }
}
