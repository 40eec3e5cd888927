package io.refold.container.format.font;

import io.refold.container.transform.Tags.FontTags;
import io.refold.container.transform.Walk;

/**
 * Codes the distances that a pen moves along one axis. Outlines keep coming back to the coordinates that they have
 * been at, so a distance is often just "to the next of those" or "to the third". The codes do not depend on where the
 * glyph lies, so equal outlines still give equal bytes.
 *
 * <p>A distance is one byte, whose values are in turn: ranks among the visited coordinates; near misses of a guess, if
 * there is one; short distances; the high bytes of long ones; and an escape.
 */
final class AxisCoder {
    static final int NO_GUESS = -1;

    private static final int RANKS = 12;

    /** Misses of up to seven either way. */
    private static final int MISSES = 15;

    /** Misses of up to one either way, which are likelier than any rank. */
    private static final int CLOSE_MISSES = 3;

    private static final int FIRST_HIGH = 240;
    private static final int ESCAPE = 255;
    private static final int MAX_VISITED = 64;

    private final Walk walk;

    /** The first {@link #size} are distinct and ascending. The pen is at {@link #index}. */
    private final int[] visited = new int[MAX_VISITED];

    private int size = 1;
    private int index;

    AxisCoder(Walk walk) {
        this.walk = walk;
    }

    /** Returns how far along y a move of {@code x} goes if it keeps to the slope of the last, or {@link #NO_GUESS}. */
    static int alongTangent(int lastX, int lastY, int x, int direction) {
        if ((long) lastX * x <= 0 || (long) lastY * direction <= 0) {
            return NO_GUESS;
        }
        long run = Math.abs((long) lastX);
        return (int) Math.min((Math.abs((long) x * lastY) + (run / 2)) / run, Short.MAX_VALUE);
    }

    int position() {
        return visited[index];
    }

    /** Begins anew at 0. */
    void forget() {
        visited[0] = 0;
        size = 1;
        index = 0;
    }

    /** Codes how far the pen moves in a direction, 1 or -1, and moves it. Folding ignores the distance. */
    int move(int tag, int direction, int distance, int guess) {
        int firstShort = guess == NO_GUESS ? RANKS : RANKS + MISSES;
        int shortOnes = FIRST_HIGH - firstShort;
        int symbol = walk.octet(
                guess == NO_GUESS ? tag : FontTags.TANGENTS,
                walk.isUnfolding() ? choose(direction, distance, guess, firstShort) : 0);
        int moved;
        if (symbol < RANKS) {
            int target = index + (direction * (symbol + 1));
            Walk.require(target >= 0 && target < size);
            moved = direction * (visited[target] - position());
            index = target;
            return moved;
        } else if (symbol < firstShort) {
            moved = guess + Walk.unzigzag(symbol - RANKS);
        } else if (symbol < FIRST_HIGH) {
            moved = symbol - firstShort;
        } else if (symbol < ESCAPE) {
            moved = shortOnes + ((symbol - FIRST_HIGH) << 8) + walk.octet(FontTags.LOW_BYTES, distance - shortOnes);
        } else {
            moved = walk.number(FontTags.LOW_BYTES, distance);
        }
        moveTo(position() + (direction * moved));
        return moved;
    }

    void moveTo(int position) {
        while (index > 0 && visited[index - 1] >= position) {
            index--;
        }
        while (index < size && visited[index] < position) {
            index++;
        }
        if (index == size || visited[index] != position) {
            if (size == MAX_VISITED) {
                size = 0;
                index = 0;
            }
            System.arraycopy(visited, index, visited, index + 1, size++ - index);
            visited[index] = position;
        }
    }

    private int choose(int direction, int distance, int guess, int firstShort) {
        int rank = rank(direction, distance);
        if (guess != NO_GUESS && Walk.zigzag(distance - guess) < (rank < 0 ? MISSES : CLOSE_MISSES)) {
            return RANKS + Walk.zigzag(distance - guess);
        } else if (rank >= 0) {
            return rank;
        }
        int symbol = firstShort + distance;
        return symbol < FIRST_HIGH ? symbol : Math.min(FIRST_HIGH + ((symbol - FIRST_HIGH) >> 8), ESCAPE);
    }

    /** Returns how many visited coordinates a move passes before it stops at one, or -1. */
    private int rank(int direction, int distance) {
        for (int rank = 0, at = index + direction; rank < RANKS && at >= 0 && at < size; rank++, at += direction) {
            int reach = direction * (visited[at] - position());
            if (reach >= distance) {
                return reach == distance ? rank : -1;
            }
        }
        return -1;
    }
}
