package io.refold.core.model.microsoft;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.correction.TokenCoder;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;

/**
 * DeflateStream of the .NET Framework up to 4.0, which also wrote Office files: one block under a built-in code, from
 * an 8 KiB window with one lazy step. It sees one write at a time; the parameter is the binary logarithm of their size.
 */
public final class DotNetModel implements Model {
    public static final int WINDOW_BITS = 13;
    public static final int DEPTH = 32;

    private static final int HASH_BITS = 11;
    private static final int HASH_SHIFT = 4;
    private static final int GOOD_LENGTH = 4;
    private static final int LAZY_LENGTH = 6;
    private static final int NICE_LENGTH = 32;
    private static final int LAST_LITERALS = 3;

    private final HashChains chains = new HashChains(HASH_BITS);
    private final DotNetTrees trees = new DotNetTrees();
    private Channel channel = new Channel();
    private byte[] text = new byte[0];
    private int writeMask;
    /** Added to a position, gives its offset in the stream, as far as the mask cares. */
    private int phase;

    private int inserted;
    private int heldPosition;
    private int held;

    @Override
    public void begin(Channel channel, int parameters) {
        CorruptException.checkParameters(parameters <= WINDOW_BITS);
        this.channel = channel;
        text = channel.text();
        writeMask = (1 << parameters) - 1;
        phase = channel.codeStreamOffset(parameters) - channel.start();
        chains.reset(channel.end());
        inserted = 0;
        heldPosition = -1;
    }

    @Override
    public void codeBlock(Block block, int limit) {
        TokenCoder tokens = channel.tokens();
        tokens.beginBlock(block, limit);
        int position = block.start;
        while (position < limit) {
            channel.checkCancelled(tokens.count());
            // Rounds the stream's offset up to the next whole write.
            int writeEnd = Math.min(limit, ((position + phase) | writeMask) + 1 - phase);
            int token = tokens.code(position, guess(position, writeEnd));
            if (token == Token.END) {
                break;
            }
            position += Token.span(token);
            if (position >= writeEnd) {
                inserted = position;
            } else if (Token.isMatch(token)) {
                insertBelow(Math.min(position, writeEnd - 2));
            }
        }
        tokens.endBlock(block, position);
        channel.headers().code(block, trees);
    }

    private int guess(int position, int writeEnd) {
        if (position == heldPosition) {
            return held;
        }
        int match = writeEnd - position > LAST_LITERALS ? search(position, writeEnd, DEPTH) : 0;
        int length = Token.length(match);
        if (length > 0 && length <= LAZY_LENGTH) {
            held = search(position + 1, writeEnd, length < GOOD_LENGTH ? DEPTH : DEPTH / 4);
            if (Token.length(held) > length) {
                heldPosition = position + 1;
                match = 0;
            }
        }
        return match == 0 ? Token.literal(text, position) : match;
    }

    private int search(int position, int writeEnd, int depth) {
        insertBelow(position + 1);
        int most = Math.min(Token.MAX_MATCH, writeEnd - position);
        int oldest = Math.max(0, position - (1 << WINDOW_BITS) + 1);
        int best = Token.MIN_MATCH - 1;
        int match = 0;
        int earlier = chains.previous(position);
        for (int visits = 0; visits < depth && earlier >= oldest && best <= NICE_LENGTH; visits++) {
            int length = Bytes.matchLength(text, earlier, position, most);
            if (length > best) {
                best = length;
                match = Token.match(length, position - earlier);
            }
            earlier = chains.previous(earlier);
        }
        return match;
    }

    private void insertBelow(int end) {
        for (; inserted < end; inserted++) {
            int hash = (((text[inserted] << HASH_SHIFT) ^ (text[inserted + 1] & 0xFF)) << HASH_SHIFT)
                    ^ (text[inserted + 2] & 0xFF);
            chains.insert(inserted, hash & ((1 << HASH_BITS) - 1));
        }
    }
}
