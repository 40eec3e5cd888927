package io.refold.container.format.palette;

/** The ranks around the row being coded, as they are shown: a transparent pixel has the rank of what lies under it. */
final class Rows {
    /** Zeros on both sides, so that whole words can be read around any pixel. */
    static final int MARGIN = 16;

    byte[] current;
    byte[] above;
    byte[] twoAbove;
    byte[] threeAbove;

    /** The canvas under this row and its neighbours, or zeros. */
    byte[] under;

    byte[] underAbove;
    byte[] underBelow;

    /** Where the palette lacks the colour under this row and under the next. */
    byte[] inexact;

    byte[] inexactBelow;

    /** For each column, a bit for each of its last two pixels that was not the plain guess. */
    final byte[] surprises;

    /** For each column, how its last pixel was spelt. */
    final byte[] spellings;

    final int end;

    Rows(int width) {
        end = MARGIN + width;
        current = row();
        above = row();
        twoAbove = row();
        threeAbove = row();
        under = row();
        underAbove = row();
        underBelow = row();
        inexact = row();
        inexactBelow = row();
        surprises = row();
        spellings = row();
    }

    /** Moves a row down. The current row and the canvas below it are then stale, and have to be filled. */
    void advance() {
        byte[] oldest = threeAbove;
        threeAbove = twoAbove;
        twoAbove = above;
        above = current;
        current = oldest;
        oldest = underAbove;
        underAbove = under;
        under = underBelow;
        underBelow = oldest;
        oldest = inexact;
        inexact = inexactBelow;
        inexactBelow = oldest;
    }

    private byte[] row() {
        return new byte[end + MARGIN];
    }
}
