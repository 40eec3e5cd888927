package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Token;

/**
 * zlib-ng's levels 3 to 6. They are greedy, but from level 5 they look at the match after this one, and let it swallow
 * this one if it can grow backwards over all of it or all but its first byte.
 */
final class MediumParser extends ChainParser {
    private static final int LONGEST_GROWN = 256;

    private final SlidingBuffer window;
    private final boolean looksAhead;
    private final int longestHashed;
    /** The match, or zero, that looking ahead found at {@link #heldPosition}. */
    private int held;

    private int heldPosition = -1;

    MediumParser(ZlibSettings settings, Channel channel, HashChains chains) {
        super(settings, channel, chains);
        window = new SlidingBuffer(settings, channel);
        looksAhead = settings.level() >= 5;
        longestHashed = settings.variant() == Variant.NG_THOROUGH ? Token.MAX_MATCH : 16 * settings.lazyLength();
    }

    @Override
    int guess(int position, int limit) {
        window.slideFor(position);
        int left = limit - position;
        int match;
        if (left < ZlibSettings.LOOKAHEAD) {
            // Near the end the encoder drops what it held, and a position hashed already finds only itself.
            match = position < hashed ? 0 : search(position, limit);
        } else {
            match = position == heldPosition ? held : search(position, limit);
        }
        while (true) {
            int length = Token.span(match);
            int next = position + length;
            if (length > longestHashed && hashed < next - 1) {
                chains.leaveOut(hashed, next - 1);
                hashed = next - 1;
            }
            if (!looksAhead || left <= ZlibSettings.LOOKAHEAD || next >= window.edge()) {
                break;
            }
            held = search(next, limit);
            heldPosition = next;
            int growth = length > 1 && held != 0 ? growth(next, length) : 0;
            if (growth == 0 || growth < length - 1) {
                break;
            }
            held += Token.match(growth, 0);
            heldPosition -= growth;
            if (growth < length) {
                return Token.literal(text, position);
            }
            match = held;
        }
        return match != 0 ? match : Token.literal(text, position);
    }

    /** Returns how far the held match can grow backwards from a position, up to {@code most}. */
    private int growth(int position, int most) {
        int source = position - Token.distance(held);
        int room = Math.min(LONGEST_GROWN - Token.length(held), source - Math.max(0, window.start()) - 1);
        int growth = 0;
        while (growth < Math.min(most, room) && text[source - growth - 1] == text[position - growth - 1]) {
            growth++;
        }
        return growth;
    }

    @Override
    void flushed(int position) {
        super.flushed(position);
        window.flushed(position, settings.flush());
    }
}
