package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.correction.TokenCoder;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;

/** zlib's greedy and lazy parsers. */
public final class ZlibModel implements Model {
    private final HashChains chains = new HashChains(16);
    private final ZlibTrees trees = new ZlibTrees();
    private Channel channel = new Channel();
    private ZlibSettings settings = ZlibSettings.of(6);
    private byte[] text = new byte[0];
    private int inserted;
    private int heldPosition;
    private int held;

    @Override
    public void begin(Channel channel, int parameters) {
        this.channel = channel;
        settings = ZlibSettings.of(parameters);
        text = channel.text();
        chains.reset(channel.end());
        inserted = 0;
        heldPosition = -1;
    }

    @Override
    public void codeBlock(Block block, int limit) {
        TokenCoder tokens = channel.tokens();
        tokens.beginBlock(block, limit);
        int position = block.start;
        int full = (1 << settings.memLevel() + 6) - 1;
        while (position < limit) {
            int token = tokens.code(position, tokens.count() == full ? Token.END : guess(position, limit));
            if (token == Token.END) {
                break;
            }
            if (!settings.lazy() && Token.length(token) > settings.lazyLength()) {
                insertThrough(position);
                inserted = position + Token.length(token);
            }
            position += Token.span(token);
        }
        tokens.endBlock(block, position);
        channel.headers().code(block, trees);
    }

    private int guess(int position, int limit) {
        int match = heldPosition == position ? held : search(position, limit, 2);
        if (match == 0) {
            return Token.literal(text, position);
        }
        if (settings.lazy() && Token.length(match) < settings.lazyLength()) {
            held = search(position + 1, limit, Token.length(match));
            if (held != 0) {
                heldPosition = position + 1;
                return Token.literal(text, position);
            }
        }
        return match;
    }

    private void insertThrough(int position) {
        int bits = settings.memLevel() + 7;
        int shift = (bits + 2) / 3;
        for (; inserted <= position; inserted++) {
            int i = inserted;
            int hash = ((text[i] & 0xFF) << shift ^ text[i + 1] & 0xFF) << shift ^ text[i + 2] & 0xFF;
            chains.insert(i, hash & (1 << bits) - 1);
        }
    }

    private int search(int position, int limit, int toBeat) {
        insertThrough(position);
        int most = Math.min(Token.MAX_MATCH, limit - position);
        int oldest = Math.max(1, position - settings.maxDistance());
        int visits = toBeat >= settings.goodLength() ? settings.chain() >> 2 : settings.chain();
        int best = toBeat;
        int match = 0;
        int earlier = chains.previous(position);
        for (int i = 0; i < visits && earlier >= oldest && best < most; i++) {
            if (Bytes.getChar(text, earlier + best - 1) == Bytes.getChar(text, position + best - 1)) {
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    best = length;
                    match = Token.match(length, position - earlier);
                    if (length >= settings.niceLength()) {
                        break;
                    }
                }
            }
            earlier = chains.previous(earlier);
            oldest = Math.max(1, position - settings.maxDistance() + 1);
        }
        return settings.lazy() && best == 3 && Token.distance(match) > 4096 ? 0 : match;
    }
}
