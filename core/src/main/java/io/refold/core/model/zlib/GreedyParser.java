package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Token;

/** Takes every match at once, and does not hash the inside of long ones: zlib's levels 1 to 3, zlib-ng's level 2. */
final class GreedyParser extends ChainParser {
    private final int longestHashed;
    private final int hashedTail;

    GreedyParser(ZlibSettings settings, Channel channel, HashChains chains) {
        super(settings, channel, chains);
        longestHashed = settings.lazyLength();
        hashedTail = settings.variant().isNg() ? 1 : 0;
    }

    @Override
    int guess(int position, int limit) {
        int match = search(position, limit);
        return match != 0 ? match : Token.literal(text, position);
    }

    @Override
    void took(int position, int length, int limit) {
        if (length > longestHashed || limit - position - length < shortest) {
            hashed = position + length - hashedTail;
        }
    }

    @Override
    void flushed(int position) {
        // After a flush zlib hashes the two positions before it, even inside a long match.
        hashed = Math.min(hashed, Math.max(0, position - 2));
        super.flushed(position);
    }
}
