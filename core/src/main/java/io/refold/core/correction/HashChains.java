package io.refold.core.correction;

/**
 * Chains of earlier positions with the same hash, newest first. Where there is no earlier position, the one returned
 * is farther back than any match can reach, so a walk needs only its test of the distance.
 */
public final class HashChains {
    private static final int FAR = 0xFFFF;

    private final int[] heads;
    private final char[] steps = new char[FAR + 1];
    private final TableBase bases = new TableBase();
    private int base;

    public HashChains(int hashBits) {
        heads = new int[1 << hashBits];
    }

    /** Empties the chains, for positions below {@code textEnd}. */
    public void reset(int textEnd) {
        base = bases.raise(textEnd, heads);
    }

    /** Returns the newest position with a hash. */
    public int head(int hash) {
        return heads[hash] - base;
    }

    /** Makes a position the newest with its hash, and returns the one that was. It must not be there already. */
    public int insert(int position, int hash) {
        int previous = heads[hash] - base;
        heads[hash] = position + base;
        // Masking by the array's own length lets the JIT drop the bounds check.
        steps[position & (steps.length - 1)] = (char) Math.min(position - previous, FAR);
        return previous;
    }

    /** Marks positions that will never be inserted as having nothing before them. */
    public void leaveOut(int from, int to) {
        for (int position = from; position < to; position++) {
            steps[position & (steps.length - 1)] = FAR;
        }
    }

    /** Returns the next older position in a chain. Links last until 65,536 further positions have passed. */
    public int previous(int position) {
        return position - steps[position & (steps.length - 1)];
    }
}
