package io.refold.core.model.zlib;

import io.refold.core.correction.TableBase;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * Hash chains over every position, filled in bulk, in which each position also knows its rank in the encoder's chain.
 *
 * <p>Unlike {@code HashChains} they can leave no position out, which is what makes ranks and bulk filling possible.
 */
final class RankedChains {
    /** Which positions share a chain. Each grain is slower to fill than the one before, and quicker to walk. */
    enum Grain {
        /** Those with the same hash in the encoder. */
        ENCODER,
        /** Those with the same four or six bytes. */
        FINE,
        /** As {@link #FINE}, with second chains over more bytes, for pixels and other texts of few symbols. */
        WIDE
    }

    static final int FAR = 0xFFFF;
    /** The bytes that a wide chain covers. Fewer leave the chains of pixel rows long, and more leave them empty. */
    static final int WIDE = 11;

    private static final int BATCH = 512;
    private static final long FACTOR = 0x9E37_79B9_7F4A_7C15L;

    /** By the low half of a position: its rank, above the step back to the next older position of its chain. */
    final int[] links = new int[FAR + 1];

    private final TableBase bases = new TableBase();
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
    private Grain grain = Grain.ENCODER;
    private int fineWidth;

    void reset(byte[] text, int textEnd, Hash hash) {
        base = bases.raise(textEnd, heads, wideHeads);
        end = textEnd;
        this.text = text;
        this.hash = hash;
        filled = 0;
        grain = Grain.ENCODER;
    }

    /** Empties the chains, to be filled again at another grain. Fine ones will cover {@code width} bytes. */
    void restart(Grain next, int width) {
        reset(text, end, hash);
        fineWidth = width;
        grain = next;
        if (hasWide() && wideHeads.length == 0) {
            wideHeads = new int[FAR + 1];
            wideLinks = new int[FAR + 1];
        }
        if (refined() && coarseHeads.length == 0) {
            coarseHeads = new int[FAR + 1];
            coarseLinks = new char[FAR + 1];
        }
    }

    /** Returns how far back a link leads. */
    static int step(int link) {
        return link & FAR;
    }

    /** Returns a link's rank, one more than the next older in the encoder's chain, modulo 65,536. */
    static int rank(int link) {
        return link >>> 16;
    }

    /** Returns whether a chain can hold positions from other chains of the encoder, whose ranks mean nothing. */
    boolean refined() {
        return grain != Grain.ENCODER;
    }

    boolean hasWide() {
        return grain == Grain.WIDE;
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
        // Coarse steps run from 1 to 65,536, so that a stale link to the position itself cannot stall a walk.
        return refined() ? ((position - coarseLinks[position & FAR] - 1) & FAR) + 1 : step(links[position & FAR]);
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
                if (hasWide()) {
                    fillWide(from, to);
                }
                fillFine(from, to);
            } else if (hash.rolls()) {
                fillRolling(from, to);
            } else if (hash.multiplies()) {
                fillProducts(from, to);
            } else {
                fillEach(from, to);
            }
            from = to;
        }
    }

    /** Returns a link of no step that ranks one above another: filling the low half makes one more carry over. */
    private static int nextRank(int link) {
        return (link | FAR) + 1;
    }

    private void fillRolling(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        int base = this.base;
        int shift = hash.shift();
        int mask = hash.mask();
        int slot = (from & FAR) - from;
        int bucket = ((text[from] & 0xFF) << shift) ^ (text[from + 1] & 0xFF);
        for (int i = from; i < to; i++) {
            bucket = ((bucket << shift) ^ (text[i + 2] & 0xFF)) & mask;
            int step = Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
            links[i + slot] = nextRank(links[(i - step) & (links.length - 1)]) + step;
        }
    }

    /** As {@link #fillEach}, but with no call in the loop: the JIT finds {@link Hash#at} too large to inline. */
    private void fillProducts(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        Hash hash = this.hash;
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            int bucket = hash.product(Bytes.getInt(text, i)) & (heads.length - 1);
            int step = Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
            links[i + slot] = nextRank(links[(i - step) & (links.length - 1)]) + step;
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
            links[i + slot] = nextRank(links[(i - step) & (links.length - 1)]) + step;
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
        int bucket = ((text[from] & 0xFF) << shift) ^ (text[from + 1] & 0xFF);
        for (int i = from; i < to; i++) {
            bucket = rolls ? ((bucket << shift) ^ (text[i + 2] & 0xFF)) & mask : hash.at(text, i);
            int head = heads[bucket];
            int rank = nextRank(head);
            previous[i + slot] = (char) head;
            heads[bucket] = rank + i + slot;
            links[i + slot] = rank;
        }
    }

    private void fillFine(int from, int to) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        // Shifting the factor up pushes all but the first bytes out of the product.
        long factor = FACTOR << (Long.SIZE - 8 * fineWidth);
        int base = this.base;
        int slot = (from & FAR) - from;
        for (int i = from; i < to; i++) {
            int bucket = (int) ((Bytes.getLong(text, i) * factor) >>> 48) & (heads.length - 1);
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
            int bucket = (int) ((mixed * FACTOR) >>> 48) & (heads.length - 1);
            links[i + slot] = ranks[i + slot] | Math.min(i + base - heads[bucket], FAR);
            heads[bucket] = i + base;
        }
    }
}
