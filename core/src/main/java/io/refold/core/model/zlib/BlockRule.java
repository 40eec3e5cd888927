package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.TokenCoder;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;

/**
 * When an encoder of the zlib family ends a block. So as not to be asked at every token, it names a count of tokens and
 * a position before which the block goes on.
 */
final class BlockRule {
    private static final int GZIP_TOKENS = 32767;
    private static final int GZIP_PERIOD = 4096;
    private static final int RSYNC_WINDOW = 4096;

    private final ZlibSettings settings;
    private final byte[] text;
    private final TokenCoder tokens;
    private final int textEnd;
    private final int mostTokens;
    private final boolean weighs;

    private int blockStart;
    private int nextCount;
    private int nextPosition;
    private int weighed;
    private int matches;
    private int distanceBits;
    /** The sum of the window of text that ends before {@link #summed}. */
    private int sum;

    private int summed;

    BlockRule(ZlibSettings settings, Channel channel) {
        this.settings = settings;
        text = channel.text();
        tokens = channel.tokens();
        textEnd = channel.end();
        weighs = settings.variant().isGzip() && settings.level() > 2;
        if (settings.variant().isGzip()) {
            mostTokens = GZIP_TOKENS;
        } else {
            mostTokens = settings.quick() ? Integer.MAX_VALUE : (1 << (settings.memLevel() + 6)) - 1;
        }
    }

    void beginBlock(int start) {
        blockStart = start;
        weighed = 0;
        matches = 0;
        distanceBits = 0;
        nextCount = weighs ? GZIP_PERIOD : mostTokens;
        if (nextPosition <= start) {
            nextPosition = nextCut(start);
        }
    }

    int nextCount() {
        return nextCount;
    }

    int nextPosition() {
        return nextPosition;
    }

    /** Returns whether the block ends here, where it has reached the count or the position, and names the next. */
    boolean ends(int position) {
        boolean ends = position >= nextPosition;
        if (ends) {
            nextPosition = nextCut(position);
        }
        int count = tokens.count();
        if (count == nextCount) {
            ends |= count == mostTokens || compressesWell(position);
            nextCount = count == mostTokens ? -1 : Math.min(count + GZIP_PERIOD, mostTokens);
        }
        return ends;
    }

    /** gzip's test: fewer matches than literals, and a rough size under half that of the text. */
    private boolean compressesWell(int position) {
        int count = tokens.count();
        for (; weighed < count; weighed++) {
            int token = tokens.token(weighed);
            if (Token.isMatch(token)) {
                matches++;
                // gzip reckons five bits for each distance symbol, and eight for each token.
                distanceBits += 5 + Symbols.extraBits(Symbols.ofDistance(Token.distance(token)));
            }
        }
        // gzip tests as it tallies a token, before it has passed the token's text; its lazy levels are one byte on.
        int seen = position - Token.span(tokens.token(count - 1)) + (settings.level() > 3 ? 1 : 0) - blockStart;
        return matches < count / 2 && count + distanceBits / 8 < seen / 2;
    }

    /** Returns the first position above the given one that the text itself marks as a block's end. */
    private int nextCut(int position) {
        if (settings.strategy() == ZlibSettings.LATE_FINISH) {
            int cut = textEnd - ZlibSettings.LOOKAHEAD + 1;
            return cut > position ? cut : Integer.MAX_VALUE;
        }
        if (settings.variant() != Variant.GZIP_RSYNCABLE) {
            return Integer.MAX_VALUE;
        }
        while (summed < textEnd) {
            sum += (text[summed] & 0xFF) - (summed < RSYNC_WINDOW ? 0 : text[summed - RSYNC_WINDOW] & 0xFF);
            if (++summed > Math.max(position, RSYNC_WINDOW) && sum % RSYNC_WINDOW == 0) {
                return summed;
            }
        }
        return Integer.MAX_VALUE;
    }
}
