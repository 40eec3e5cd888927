package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** zlib-ng's level 1: one candidate, and only the starts of tokens are hashed. */
final class QuickParser extends ChainParser {
    private final SlidingBuffer window;

    QuickParser(ZlibSettings settings, Channel channel, HashChains chains) {
        super(settings, channel, chains);
        window = new SlidingBuffer(settings, channel);
    }

    @Override
    int guess(int position, int limit) {
        // Reading more input hashes the position before.
        int bufferEnd = window.edge() + ZlibSettings.LOOKAHEAD;
        if (window.slideFor(position) && bufferEnd < limit && hashed == position) {
            hashLast(position);
        }
        hashUpTo(position + 1);
        int earlier = chains.previous(position);
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (earlier >= Math.max(origin, position - maxDistance)) {
            int length = Bytes.matchLength(text, earlier, position, most);
            if (length >= 4) {
                return Token.match(length, position - earlier);
            }
        }
        return Token.literal(text, position);
    }

    private void hashLast(int position) {
        if (chains.head(hash.at(text, position - 1)) < position - 1) {
            hashed = position - 1;
        }
    }

    @Override
    void took(int position, int length, int limit) {
        hashed = position + length;
    }

    @Override
    void flushed(int position) {
        super.flushed(position);
        window.flushed(position, settings.flush());
    }
}
