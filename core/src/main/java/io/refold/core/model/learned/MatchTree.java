package io.refold.core.model.learned;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/**
 * Lists, for every position of a stretch of text, the nearest match of each length. Positions with the same four-byte
 * hash form a search tree with the newest at its root, so one descent both finds the matches and inserts.
 */
final class MatchTree {
    /** The most positions that are listed at a time. */
    static final int STRETCH = 1 << 16;

    private static final int MOST_VISITS = 32;
    private static final int HASH_BITS = 15;
    private static final int RING = 0xFFFF;
    private static final int NONE = -2 * Token.MAX_DISTANCE;

    /** Position {@code p} has the matches from {@code firsts[p - from]} to the next one's, shortest first. */
    final int[] firsts = new int[STRETCH + 1];

    int[] matches = new int[STRETCH / 4];
    int from;
    int to;

    private final int[] roots = new int[1 << HASH_BITS];
    private final int[] triples = new int[1 << HASH_BITS];
    /** For each position, the subtree of smaller texts and then that of larger ones. */
    private final int[] children = new int[2 * (RING + 1)];

    private byte[] text = new byte[0];
    private int end;
    private int hashShift;
    private int maxDistance;
    private int maxMatch;

    void reset(byte[] text, int end, Dialect dialect) {
        this.text = text;
        this.end = end;
        maxDistance = dialect.maxDistance;
        maxMatch = dialect.maxMatch;
        int bits = Math.min(HASH_BITS, Learner.width(end) + 3);
        hashShift = 32 - bits;
        Arrays.fill(roots, 0, 1 << bits, NONE);
        Arrays.fill(triples, 0, 1 << bits, NONE);
        from = 0;
        to = 0;
    }

    /** Lists the positions from {@code start}, as far towards {@code limit} as there is room. */
    void list(int start, int limit) {
        int count = 0;
        if (start < to) {
            int dropped = firsts[start - from];
            count = firsts[to - from] - dropped;
            System.arraycopy(matches, dropped, matches, 0, count);
            for (int i = 0; i < to - start; i++) {
                firsts[i] = firsts[start - from + i] - dropped;
            }
        }
        for (int position = Math.max(to, start - maxDistance); position < start; position++) {
            insert(position, 0);
        }
        int next = Math.min(limit, start + STRETCH);
        for (int position = Math.max(to, start); position < next; position++) {
            if (count + MOST_VISITS >= matches.length) {
                matches = Arrays.copyOf(matches, 2 * matches.length);
            }
            firsts[position - start] = count;
            count = insert(position, count);
        }
        firsts[next - start] = count;
        from = start;
        to = next;
    }

    /** Returns the longest match at a listed position, or zero. */
    int longest(int position) {
        int last = firsts[position - from + 1];
        return last == firsts[position - from] ? 0 : matches[last - 1];
    }

    private int insert(int position, int first) {
        byte[] text = this.text;
        int[] children = this.children;
        int count = first;
        int most = Math.min(maxMatch, end - position);
        int oldest = position - maxDistance;
        int bytes = Bytes.getInt(text, position);
        int best = Token.MIN_MATCH - 1;

        int hash = ((bytes << 8) * 0x9E37_79B1) >>> hashShift;
        int earlier = triples[hash];
        triples[hash] = position;
        if (earlier >= oldest && ((Bytes.getInt(text, earlier) ^ bytes) << 8) == 0 && most > best) {
            best = Token.MIN_MATCH;
            matches[count++] = Token.match(best, position - earlier);
        }

        hash = (bytes * 0x9E37_79B1) >>> hashShift;
        earlier = roots[hash];
        roots[hash] = position;
        int smaller = 2 * (position & RING);
        int larger = smaller + 1;
        int smallerLength = 0;
        int largerLength = 0;
        for (int visits = 0; visits < MOST_VISITS && earlier >= oldest; visits++) {
            int known = Math.min(smallerLength, largerLength);
            int length = known + Bytes.matchLength(text, earlier + known, position + known, most - known);
            int node = 2 * (earlier & RING);
            if (length > best) {
                best = length;
                matches[count++] = Token.match(length, position - earlier);
            }
            if (length == most) {
                children[smaller] = children[node];
                children[larger] = children[node + 1];
                return count;
            }
            if ((text[earlier + length] & 0xFF) < (text[position + length] & 0xFF)) {
                children[smaller] = earlier;
                smaller = node + 1;
                smallerLength = length;
                earlier = children[smaller];
            } else {
                children[larger] = earlier;
                larger = node;
                largerLength = length;
                earlier = children[larger];
            }
        }
        children[smaller] = NONE;
        children[larger] = NONE;
        return count;
    }
}
