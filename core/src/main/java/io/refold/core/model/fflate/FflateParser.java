package io.refold.core.model.fflate;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import io.refold.core.model.replay.Parser;
import java.util.Arrays;

/**
 * fflate's greedy parser. Its links are positions modulo 32,768 with no mark for "none", and even the meaningless ones
 * steer the search, so they are kept just as it keeps them.
 */
final class FflateParser extends Parser {
    private static final int MASK = Token.MAX_DISTANCE - 1;
    private static final int[] VISITS = {0, 3, 7, 15, 31, 31, 127, 255, 1023, 4095};
    private static final int[] NICE = {0, 8, 16, 16, 16, 32, 128, 128, 258, 258};

    private final char[] links = new char[MASK + 1];
    private char[] heads = new char[0];
    private int level;
    private int hashMask;
    private int hashShift;
    /** What to add to a position to get the encoder's own, modulo 32,768. */
    private int shift;

    private int inserted;

    static int visits(int level) {
        return VISITS[level];
    }

    void open(Channel channel, int newLevel, int hashBits) {
        open(channel);
        level = newLevel;
        hashMask = (1 << hashBits) - 1;
        hashShift = (hashBits + 2) / 3;
        shift = channel.codeStreamOffset(15) - channel.start();
        inserted = 0;
        if (heads.length <= hashMask) {
            heads = new char[hashMask + 1];
        }
        Arrays.fill(heads, 0, hashMask + 1, (char) 0);
        Arrays.fill(links, (char) 0);
    }

    @Override
    protected void plan(int position, int limit) {
        for (; inserted <= position; inserted++) {
            int hash = hash(inserted);
            int place = (inserted + shift) & MASK;
            links[place] = heads[hash];
            heads[hash] = (char) place;
        }
        int most = Math.min(Token.MAX_MATCH, limit - position);
        expect(position, most < Token.MIN_MATCH ? 0 : search(position, most));
    }

    private int search(int position, int most) {
        int farthest = Math.min(MASK, position);
        int place = (position + shift) & MASK;
        int distance = gap(place);
        if (distance > farthest || hash(position - distance) != hash(position)) {
            return 0;
        }
        int best = 2;
        int match = 0;
        int step = distance;
        for (int left = VISITS[level]; left > 0 && step != 0 && distance <= farthest; left--) {
            place = links[place];
            if (text[position + best] == text[position + best - distance]) {
                int length = Bytes.matchLength(text, position - distance, position, most);
                if (length > best) {
                    best = length;
                    match = Token.match(length, distance);
                    if (length >= Math.min(NICE[level], most)) {
                        break;
                    }
                    place = rarest(position + shift - distance, Math.min(distance, length - 2), place);
                }
            }
            step = gap(place);
            distance += step;
        }
        return match;
    }

    /** Returns which of some places has its predecessor farthest back: following that chain skips the most. */
    private int rarest(int first, int count, int otherwise) {
        int chosen = otherwise;
        int widest = 0;
        for (int i = 0; i < count; i++) {
            int place = (first + i) & MASK;
            if (gap(place) > widest) {
                widest = gap(place);
                chosen = place;
            }
        }
        return chosen;
    }

    private int gap(int place) {
        return (place - links[place]) & MASK;
    }

    private int hash(int position) {
        int bytes = Bytes.getInt(text, position);
        int first = bytes & 0xFF;
        int second = (bytes >>> 8) & 0xFF;
        int third = (bytes >>> 16) & 0xFF;
        return (first ^ ((second ^ (third << hashShift)) << hashShift)) & hashMask;
    }
}
