package io.refold.container.format.font;

import java.util.Random;

/** Draws as type designers do: back to earlier coordinates, along the axes, and smoothly through points. */
final class Outlines {
    private Outlines() {}

    /** Returns the moves along x and along y. Odd ones come in all sizes. */
    static int[][] moves(Random random, int points, boolean odd) {
        int[][] moves = new int[2][points];
        int[][] at = new int[2][points + 1];
        for (int i = 0; i < points; i++) {
            int kind = random.nextInt(4);
            for (int axis = 0; axis < 2; axis++) {
                int reach = odd ? 1 << random.nextInt(14) : 350;
                int target = random.nextInt(points > 100 ? 4 : 2) == 0
                        ? at[axis][random.nextInt(i + 1)]
                        : random.nextInt(reach);
                moves[axis][i] = kind == axis ? 0 : target - at[axis][i];
                if (axis == 1 && kind == 2 && i > 0 && moves[0][i - 1] * moves[0][i] > 0) {
                    int smooth = moves[1][i - 1] * moves[0][i] / moves[0][i - 1];
                    int miss = odd ? random.nextInt(19) - 9 : 0;
                    moves[1][i] = Math.abs(smooth) < 300 ? smooth + miss : moves[1][i];
                }
                at[axis][i + 1] = at[axis][i] + moves[axis][i];
            }
        }
        return moves;
    }
}
