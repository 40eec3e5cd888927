package io.refold.core.model.learned;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/**
 * Hash chains that come to resemble those of an unknown encoder. Positions are of several kinds, by their place in
 * their token, and a kind that the encoder keeps overlooking is left out. The depth of a search adapts too.
 */
final class Sources {
    private static final int HASH_BITS = 16;
    private static final int RING = 0xFFFF;
    private static final int LEAST_DEPTH = 8;
    private static final int FIRST_DEPTH = 32;
    /** Searches grow shallow once they have visited this many positions for each byte of text. */
    private static final int VISITS_PER_BYTE = 256;

    private static final int MOST_STANDING = 8;

    /** Also the history, and the text of stored blocks. */
    private static final int LITERAL = 0;

    private static final int MATCH = 1;
    /** From here, for short, middling and long matches: the last byte, the second, the third and the others. */
    private static final int INSIDE = 2;

    private static final int DEEP_INSIDE = 14;
    private static final int KINDS = 15;

    private final HashChains chains = new HashChains(HASH_BITS);
    private final byte[] kinds = new byte[RING + 1];
    /** A kind is left out while its standing is negative. */
    private final int[] standings = new int[KINDS];

    private byte[] text = new byte[0];
    private int maxDistance;
    private int maxMatch;
    private int hashedBytes;
    private int mostDepth;
    private long visited;
    private int inserted;
    private int marked;
    /** In sixteenths of a visit. */
    private int depth;

    void reset(Channel channel, int hashedBytes, int mostDepth) {
        text = channel.text();
        maxDistance = channel.dialect().maxDistance;
        maxMatch = channel.dialect().maxMatch;
        this.hashedBytes = hashedBytes;
        this.mostDepth = mostDepth;
        chains.reset(channel.end());
        Arrays.fill(standings, MOST_STANDING / 4);
        inserted = 0;
        marked = 0;
        depth = 16 * FIRST_DEPTH;
        visited = 0;
    }

    int kind(int position) {
        return position < marked ? kinds[position & RING] : LITERAL;
    }

    void search(int position, int end, Offers offers) {
        byte[] text = this.text;
        int oldest = Math.max(0, position - maxDistance);
        for (inserted = Math.max(inserted, oldest); inserted < position; inserted++) {
            if (standings[kind(inserted)] >= 0) {
                chains.insert(inserted, hash(inserted));
            }
        }
        int most = Math.min(maxMatch, end - position);
        int visits = visited > (long) VISITS_PER_BYTE * position ? LEAST_DEPTH : depth >> 4;
        int best = hashedBytes - 1;
        int count = 0;
        int rank = 0;
        int earlier = chains.head(hash(position));
        for (; rank < visits && earlier >= oldest && best < most; rank++) {
            if (Bytes.getChar(text, earlier + best - 1) == Bytes.getChar(text, position + best - 1)) {
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    best = length;
                    offers.ranks[count] = rank;
                    offers.matches[count++] = Token.match(length, position - earlier);
                }
            }
            earlier = chains.previous(earlier);
        }
        visited += rank;
        offers.position = position;
        offers.count = count;
        offers.cutShort = rank == visits;
    }

    /** Learns which token the encoder chose, given what the search at its position had found. */
    void learn(Offers offers, int token) {
        int position = offers.position;
        for (marked = Math.max(marked, position - maxDistance); marked < position; marked++) {
            kinds[marked & RING] = LITERAL;
        }
        int length = Token.length(token);
        kinds[position & RING] = (byte) (length == 0 ? LITERAL : MATCH);
        if (length > 0) {
            judge(offers, token);
            markInside(position, length);
        }
        marked = position + Token.span(token);
    }

    private void markInside(int position, int length) {
        int last = length <= 4 ? INSIDE : length <= 6 ? INSIDE + 4 : INSIDE + 8;
        byte middle = (byte) (length > 16 ? DEEP_INSIDE : last + 3);
        for (int i = 3; i < length - 1; i++) {
            kinds[(position + i) & RING] = middle;
        }
        kinds[(position + 1) & RING] = (byte) (last + 1);
        kinds[(position + 2) & RING] = (byte) (last + 2);
        kinds[(position + length - 1) & RING] = (byte) last;
    }

    private void judge(Offers offers, int match) {
        int kind = kind(offers.position - Token.distance(match));
        standings[kind] = Math.min(standings[kind] + 1, MOST_STANDING);
        int i = 0;
        while (i < offers.count && Token.length(offers.matches[i]) < Token.length(match)) {
            i++;
        }
        if (i == offers.count) {
            depth += offers.cutShort ? depth / 8 : 0;
        } else if (Token.distance(offers.matches[i]) < Token.distance(match)) {
            int overlooked = kind(offers.position - Token.distance(offers.matches[i]));
            standings[overlooked] = Math.max(standings[overlooked] - (overlooked >= INSIDE ? 1 : 0), -MOST_STANDING);
        } else if (offers.cutShort) {
            // A match from the far half of the search deepens it, and any other makes it a little shallower.
            depth += offers.ranks[i] > (depth >> 5) ? depth / 64 : -1 - depth / 1024;
        }
        depth = Learner.clamp(depth, 16 * LEAST_DEPTH, 16 * mostDepth);
    }

    private int hash(int position) {
        // The shift drops the bytes that are not hashed.
        return ((Bytes.getInt(text, position) << (32 - 8 * hashedBytes)) * 0x9E37_79B1) >>> (32 - HASH_BITS);
    }
}
