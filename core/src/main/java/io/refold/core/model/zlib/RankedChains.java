package io.refold.core.model.zlib;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/**
 * Hash chains over every position, filled in bulk, in which each position also knows its rank in the encoder's chain.
 *
 * <p>They start as the encoder's own chains. If its hash covers three bytes and walking them proves slow, they can be
 * refined to chains of four bytes, which are a third as long and take twice the time to fill.
 */
final class RankedChains {
    static final int FAR = 0xFFFF;

    private static final int BATCH = 512;
    private static final int FACTOR = 0x9E37_79B1;

    /** By the low half of a position: its rank, above the step back to the next older position of its chain. */
    final int[] links = new int[FAR + 1];

    // Heads hold position + base. Raising the base outdates them all, so that small streams clear nothing.
    private final int[] heads = new int[FAR + 1];
    // Once refined, the encoder's chains: a rank above the low half of a position, and that half by position. They are
    // never cleared. A stale entry leads into another chain, which holds no match, and only after the whole true one.
    private int[] coarseHeads = new int[0];
    private char[] coarseLinks = new char[0];

    private byte[] text = new byte[0];
    private Hash hash = new Hash(ZlibSettings.of(6));
    private int base;
    private int end;
    private int filled;
    private boolean refined;

    void reset(byte[] text, int textEnd, Hash hash) {
        long next = (long) base + end + FAR;
        if (next + textEnd > Integer.MAX_VALUE - 2 * FAR) {
            Arrays.fill(heads, 0);
            next = FAR;
        }
        base = (int) next;
        end = textEnd;
        this.text = text;
        this.hash = hash;
        filled = 0;
        refined = false;
    }

    /** Empties the chains, to be filled again as the encoder's own or, if its hash rolls, refined. */
    void restart(boolean refine) {
        reset(text, end, hash);
        refined = refine;
        if (refine && coarseHeads.length == 0) {
            coarseHeads = new int[FAR + 1];
            coarseLinks = new char[FAR + 1];
        }
    }

    /** Returns whether a chain can hold positions from other chains of the encoder, whose ranks mean nothing. */
    boolean refined() {
        return refined;
    }

    /** Returns how many equal bytes put two positions in the same chain. */
    int width() {
        return refined ? 4 : hash.width();
    }

    /** Returns the position below which the chains are filled. */
    int filled() {
        return filled;
    }

    /** Returns how far back the encoder's chain leads from a position. */
    int encoderStep(int position) {
        return refined ? (position - coarseLinks[position & FAR] - 1 & FAR) + 1 : links[position & FAR] & FAR;
    }

    /** Fills the chains over the window before a position and at least the longest match after it. */
    void fillAround(int position) {
        int from = Math.max(filled, position - Token.MAX_DISTANCE);
        filled = Math.min(end, position + Token.MAX_MATCH + BATCH);
        while (from < filled) {
            // Pieces that do not wrap around the tables need no masks and no bounds checks.
            int to = Math.min(filled, (from | FAR) + 1);
            if (refined) {
                fillCoarse(from, to);
                fillFine(from, to);
            } else if (hash.rolls()) {
                fillRolling(from, to);
            } else {
                fillEach(from, to);
            }
            from = to;
        }
    }

    private void fillRolling(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        int base = this.base;
        int shift = hash.shift();
        int mask = hash.mask();
        int slot = (from & FAR) - from;
        int bucket = (text[from] & 0xFF) << shift ^ text[from + 1] & 0xFF;
        for (int i = from; i < to; i++) {
            bucket = (bucket << shift ^ text[i + 2] & 0xFF) & mask;
            int step = Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
            links[i + slot] = (links[i - step & links.length - 1] | FAR) + 1 + step;
        }
    }

    private void fillEach(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            int bucket = hash.at(text, i);
            int step = Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
            links[i + slot] = (links[i - step & links.length - 1] | FAR) + 1 + step;
        }
    }

    private void fillCoarse(int from, int to) {
        int[] heads = coarseHeads;
        char[] previous = coarseLinks;
        int[] links = this.links;
        byte[] text = this.text;
        int shift = hash.shift();
        int mask = hash.mask();
        int slot = (from & FAR) - from;
        int bucket = (text[from] & 0xFF) << shift ^ text[from + 1] & 0xFF;
        for (int i = from; i < to; i++) {
            bucket = (bucket << shift ^ text[i + 2] & 0xFF) & mask;
            int head = heads[bucket];
            int rank = (head | FAR) + 1;
            previous[i + slot] = (char) head;
            heads[bucket] = rank + i + slot;
            links[i + slot] = rank;
        }
    }

    private void fillFine(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            int bucket = Bytes.getInt(text, i) * FACTOR >>> 16 & heads.length - 1;
            links[i + slot] |= Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
        }
    }
}
