package io.refold.container.format.classfile;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Codes the order of a constant pool. Compilers number constants as they come to need them, so the order follows from
 * the references, given the compiler's {@link Style}. The constants stand in a line, and the pool is runs taken from it.
 */
@SuppressWarnings("EnumOrdinal") // A site is kept in two bits.
public final class PoolOrder {
    /** How a compiler fills its pool. */
    public enum Style {
        /** Up to javac 12: what instructions use, then the rest, and the parts of all those last. */
        PARTS_LAST,
        /** Since javac 13: the same, but each constant is followed by its parts, breadth first. */
        PARTS_AFTER,
        /** ASM, and so Kotlin and most tools: parts first, and the names of attributes last of all. */
        PARTS_BEFORE,
        /** Eclipse: in the order of the file, with parts depth first. */
        AS_WRITTEN
    }

    /** Where in a class a reference stands. */
    enum Site {
        INSTRUCTION,
        ATTRIBUTE_NAME,
        OTHER
    }

    /** In place of a rank, completes the line, for a part that comes before the constant that it is part of. */
    private static final int ALL_PARTS = 0;

    Site site = Site.OTHER;

    private final Constants constants;

    /** Each constant's first use at each site, as {@code constant * 4 + site}. */
    private final Ints uses = new Ints();

    private final BitSet used = new BitSet();
    private final BitSet needed = new BitSet();
    private final Ints line = new Ints();
    private int[] places = new int[0];

    PoolOrder(Constants constants) {
        this.constants = constants;
    }

    void use(int constant) {
        int use = (constant << 2) | site.ordinal();
        if (constant != NONE && !used.get(use)) {
            used.set(use);
            uses.add(use);
            need(constant);
        }
    }

    /** Tells whether a constant has been referred to, or is part of one that has. */
    boolean isNeeded(int constant) {
        return needed.get(constant);
    }

    /** Returns the constants in the pool's order. Folding passes an empty array. */
    int[] code(Walk walk, Style style, int[] actual) {
        lineUp(style);
        int[] pool = Arrays.copyOf(actual, needed.cardinality());
        Walk.require(pool.length <= Character.MAX_VALUE);
        long[] taken = new long[(pool.length >> 6) + 1];
        for (int count = 0; count < pool.length; ) {
            int place = walk.isUnfolding() ? placeOf(pool[count]) : NONE;
            int choice = walk.number(ClassTags.ORDER, place == NONE ? ALL_PARTS : rank(taken, place) + 1);
            if (choice == ALL_PARTS) {
                Walk.require(line.size() < pool.length);
                lineUpPartsFrom(0);
                continue;
            }
            place = select(taken, choice - 1);
            // Unfolding learns a run's length only by taking it, and 0 stands for all the rest.
            int run = walk.isUnfolding() ? pool.length : walk.number(ClassTags.ORDER, 0);
            int first = count;
            do {
                int constant = line.get(place);
                taken[place >> 6] |= 1L << place;
                pool[count++] = constant;
                lineUpParts(constant);
                place = nextFree(taken, place);
            } while (count < pool.length
                    && count - first != run
                    && (!walk.isUnfolding() || placeOf(pool[count]) == place));
            if (walk.isUnfolding()) {
                walk.number(ClassTags.ORDER, count == pool.length ? 0 : count - first);
            }
        }
        return pool;
    }

    /** Returns a constant's place, or NONE if it is not in the line yet. */
    private int placeOf(int constant) {
        return places[constant] - 1;
    }

    private void need(int constant) {
        if (constant != NONE && !needed.get(constant)) {
            needed.set(constant);
            need(constants.child(constant, 0));
            need(constants.child(constant, 1));
        }
    }

    private void lineUp(Style style) {
        places = new int[constants.count()];
        line.clear();
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < uses.size(); i++) {
                int use = uses.get(i);
                boolean early =
                        switch (style) {
                            case PARTS_LAST, PARTS_AFTER -> (use & 3) == Site.INSTRUCTION.ordinal();
                            case PARTS_BEFORE -> (use & 3) != Site.ATTRIBUTE_NAME.ordinal();
                            case AS_WRITTEN -> true;
                        };
                if (early == (round == 0)) {
                    lineUp(style, use >> 2);
                }
            }
        }
    }

    private void lineUp(Style style, int constant) {
        if (constant == NONE || places[constant] != 0) {
            return;
        }
        int next = line.size();
        if (style != Style.PARTS_BEFORE) {
            append(constant);
        }
        if (style == Style.PARTS_AFTER) {
            lineUpPartsFrom(next);
        } else if (style != Style.PARTS_LAST) {
            lineUp(style, constants.child(constant, 0));
            lineUp(style, constants.child(constant, 1));
            append(constant);
        }
    }

    private void lineUpPartsFrom(int first) {
        for (int place = first; place < line.size(); place++) {
            lineUpParts(line.get(place));
        }
    }

    private void lineUpParts(int constant) {
        append(constants.child(constant, 0));
        append(constants.child(constant, 1));
    }

    private void append(int constant) {
        if (constant != NONE && places[constant] == 0) {
            line.add(constant);
            places[constant] = line.size();
        }
    }

    /** Returns how many places before one are free. */
    private static int rank(long[] taken, int place) {
        int rank = Long.bitCount(~taken[place >> 6] & ((1L << place) - 1));
        for (int word = 0; word < (place >> 6); word++) {
            rank += Long.bitCount(~taken[word]);
        }
        return rank;
    }

    private static int select(long[] taken, int rank) {
        int rest = rank;
        for (int word = 0; word < taken.length && rest >= 0; word++) {
            long free = ~taken[word];
            if (rest < Long.bitCount(free)) {
                for (; rest > 0; rest--) {
                    free &= free - 1;
                }
                return (word << 6) + Long.numberOfTrailingZeros(free);
            }
            rest -= Long.bitCount(free);
        }
        return NONE;
    }

    /** There is always a free place later on, since the array has more bits than the line has places. */
    private static int nextFree(long[] taken, int place) {
        int word = place >> 6;
        long free = ~taken[word] & (-1L << place);
        while (free == 0) {
            free = ~taken[++word];
        }
        return (word << 6) + Long.numberOfTrailingZeros(free);
    }
}
