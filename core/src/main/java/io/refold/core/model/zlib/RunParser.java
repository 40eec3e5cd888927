package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** The strategies without a search: runs of one byte under RLE, and otherwise nothing but literals. */
final class RunParser extends Parser {
    private final boolean runs;

    RunParser(ZlibSettings settings, Channel channel) {
        super(settings, channel);
        runs = settings.strategy() == ZlibSettings.RLE;
    }

    @Override
    int guess(int position, int limit) {
        if (runs && position > origin) {
            int length = Bytes.matchLength(text, position - 1, position, Math.min(Token.MAX_MATCH, limit - position));
            if (length >= Token.MIN_MATCH) {
                return Token.match(length, 1);
            }
        }
        return Token.literal(text, position);
    }
}
