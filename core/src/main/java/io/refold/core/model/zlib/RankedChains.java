package io.refold.core.model.zlib;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/**
 * Hash chains over every position, filled in bulk, in which each position also knows its rank in the encoder's chain.
 *
 * <p>They start as the encoder's own chains. If walking those proves slow they can be refined to chains of four or six
 * bytes, which take twice the time to fill, and then joined by wide ones, for pixels and other texts of few symbols.
 */
final class RankedChains {
    static final int FAR = 0xFFFF;
    /** The bytes that a wide chain covers. Of 8 to 16, this did best on pixel rows. */
    static final int WIDE = 11;

    private static final int BATCH = 512;
    private static final long FACTOR = 0x9E37_79B9_7F4A_7C15L;

    /** By the low half of a position: its rank, above the step back to the next older position of its chain. */
    final int[] links = new int[FAR + 1];

    // Heads hold position + base. Raising the base outdates them all, so that small streams clear nothing.
    private final int[] heads = new int[FAR + 1];
    // Once refined, the encoder's chains: a rank above the low half of a position, and that half by position. They are
    // never cleared. A stale entry leads into another chain, but only after the whole of the true one.
    private int[] coarseHeads = new int[0];
    private char[] coarseLinks = new char[0];
    private int[] wideHeads = new int[0];
    private int[] wideLinks = new int[0];

    private byte[] text = new byte[0];
    private Hash hash = new Hash(ZlibSettings.of(6));
    private int base;
    private int end;
    private int filled;
    private int fineWidth;
    private boolean hasWide;

    void reset(byte[] text, int textEnd, Hash hash) {
        long next = (long) base + end + FAR;
        if (next + textEnd > Integer.MAX_VALUE - 2 * FAR) {
            Arrays.fill(heads, 0);
            Arrays.fill(wideHeads, 0);
            next = FAR;
        }
        base = (int) next;
        end = textEnd;
        this.text = text;
        this.hash = hash;
        filled = 0;
        fineWidth = 0;
        hasWide = false;
    }

    /** Empties the chains, to be filled again over {@code width} bytes or, if that is zero, as the encoder's own. */
    void restart(int width, boolean wide) {
        reset(text, end, hash);
        fineWidth = width;
        hasWide = wide;
        if (wide && wideHeads.length == 0) {
            wideHeads = new int[FAR + 1];
            wideLinks = new int[FAR + 1];
        }
        if (refined() && coarseHeads.length == 0) {
            coarseHeads = new int[FAR + 1];
            coarseLinks = new char[FAR + 1];
        }
    }

    /** Returns whether a chain can hold positions from other chains of the encoder, whose ranks mean nothing. */
    boolean refined() {
        return fineWidth > 0;
    }

    boolean hasWide() {
        return hasWide;
    }

    /** Returns what {@link #links} is, for the wide chains. */
    int[] wideLinks() {
        return wideLinks;
    }

    /** Returns whether two positions with the same first three bytes have the same hash. */
    boolean sameEncoderChain(int earlier, int position) {
        return hash.width() == 3 || hash.at(text, earlier) == hash.at(text, position);
    }

    /** Returns how many equal bytes put two positions in the same chain. */
    int width() {
        return refined() ? fineWidth : hash.width();
    }

    /** Returns the position below which the chains are filled. */
    int filled() {
        return filled;
    }

    /** Returns how far back the encoder's chain leads from a position. */
    int encoderStep(int position) {
        return refined() ? (position - coarseLinks[position & FAR] - 1 & FAR) + 1 : links[position & FAR] & FAR;
    }

    /** Fills the chains over the window before a position and at least the longest match after it. */
    void fillAround(int position) {
        int from = Math.max(filled, position - Token.MAX_DISTANCE);
        filled = Math.min(end, position + Token.MAX_MATCH + BATCH);
        while (from < filled) {
            // Pieces that do not wrap around the tables need no masks and no bounds checks.
            int to = Math.min(filled, (from | FAR) + 1);
            if (refined()) {
                fillCoarse(from, to);
                if (hasWide) {
                    fillWide(from, to);
                }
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
        boolean rolls = hash.rolls();
        int[] links = this.links;
        byte[] text = this.text;
        int shift = hash.shift();
        int mask = hash.mask();
        int slot = (from & FAR) - from;
        int bucket = (text[from] & 0xFF) << shift ^ text[from + 1] & 0xFF;
        for (int i = from; i < to; i++) {
            bucket = rolls ? (bucket << shift ^ text[i + 2] & 0xFF) & mask : hash.at(text, i);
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
        long factor = FACTOR << Long.SIZE - 8 * fineWidth;
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            int bucket = (int) (Bytes.getLong(text, i) * factor >>> 48) & heads.length - 1;
            links[i + slot] |= Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
        }
    }

    private void fillWide(int from, int to) {
        int[] heads = wideHeads;
        int[] ranks = links;
        int[] links = wideLinks;
        byte[] text = this.text;
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            long mixed = Bytes.getLong(text, i) * FACTOR + Bytes.getLong(text, i + WIDE - Long.BYTES);
            int bucket = (int) (mixed * FACTOR >>> 48) & heads.length - 1;
            links[i + slot] = ranks[i + slot] | Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
        }
    }
}
