package io.refold.core.model.microsoft;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.correction.TokenCoder;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;
import io.refold.core.model.zlib.ZlibTrees;

/**
 * The PNG codec of Windows: the longest of the five nearest matches, greedily. Its hash is a table of random numbers.
 * This model stands in a hash without collisions, and pays where a collision ended the real search early.
 */
public final class ImagingModel implements Model {
    public static final int BLOCK_TOKENS = 32768;
    /** No match of three bytes is farther. */
    public static final int REACH_OF_THREE = 4096;
    /** The most positions that a search visits, those that only share this model's hash included. */
    public static final int MOST_VISITS = 128;

    private static final int DEPTH = 5;
    private static final int HASH_BITS = 16;
    private static final int LAST_LITERALS = 2;

    private final HashChains chains = new HashChains(HASH_BITS);
    private final ZlibTrees trees = new ZlibTrees();
    private Channel channel = new Channel();
    private byte[] text = new byte[0];
    private int inserted;

    @Override
    public void begin(Channel channel, int parameters) {
        CorruptException.checkParameters(parameters == 0);
        this.channel = channel;
        text = channel.text();
        chains.reset(channel.end());
        inserted = 0;
    }

    @Override
    public void codeBlock(Block block, int limit) {
        TokenCoder tokens = channel.tokens();
        tokens.beginBlock(block, limit);
        int position = block.start;
        while (position < limit) {
            channel.checkCancelled(tokens.count());
            int token = tokens.code(position, tokens.count() == BLOCK_TOKENS ? Token.END : guess(position, limit));
            if (token == Token.END) {
                break;
            }
            position += Token.span(token);
        }
        tokens.endBlock(block, position);
        channel.headers().code(block, trees);
    }

    private int guess(int position, int limit) {
        byte[] text = this.text;
        for (int i = inserted; i <= position; i++) {
            chains.insert(i, (triple(i) * 0x9E37_79B1) >>> (32 - HASH_BITS));
        }
        inserted = position + 1;
        int most = Math.min(Token.MAX_MATCH, limit - LAST_LITERALS - position);
        int oldest = Math.max(0, position - Token.MAX_DISTANCE + 1);
        int triple = triple(position);
        int best = Token.MIN_MATCH - 1;
        int distance = 0;
        int left = DEPTH;
        int earlier = chains.previous(position);
        for (int visits = 0; visits < MOST_VISITS && left > 0 && earlier >= oldest && best < most; visits++) {
            if (triple(earlier) == triple) {
                left--;
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    best = length;
                    distance = position - earlier;
                }
            }
            earlier = chains.previous(earlier);
        }
        boolean worthless = distance == 0 || (best == Token.MIN_MATCH && distance > REACH_OF_THREE);
        return worthless ? Token.literal(text, position) : Token.match(best, distance);
    }

    private int triple(int position) {
        return Bytes.getInt(text, position) << 8;
    }
}
