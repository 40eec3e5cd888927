package io.refold.container.format.palette;

import io.refold.container.bytes.Slice;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What earlier frames have drawn. It keeps colours, since the next frame may have another palette.
 *
 * <p>A cell keeps its index too, so that with an unchanged palette two indexes of one colour stay apart and no search
 * is needed. The cache of nearest ranks holds for one palette.
 */
final class Canvas {
    private static final int BLANK = 0;
    private static final int CACHE_BITS = 10;
    private static final int INEXACT = 1 << Byte.SIZE;

    private final int width;

    /** A set bit, then all of a colour but its lowest bit, then its index. */
    private final int[] cells;

    private final int[] cachedCells = new int[1 << CACHE_BITS];
    private final char[] cachedRanks = new char[1 << CACHE_BITS];
    private final int[] cellByIndex = new int[Palette.SIZE];
    private @Nullable Palette palette;
    private boolean drawn;

    Canvas(int width, int height) {
        this.width = width;
        cells = new int[width * height];
    }

    boolean covers(IndexedImage frame) {
        return frame.left() + frame.width() <= width && (long) (frame.top() + frame.height()) * width <= cells.length;
    }

    boolean isDrawn() {
        return drawn;
    }

    void use(Palette newPalette) {
        palette = newPalette;
        Arrays.fill(cachedCells, BLANK);
        Arrays.fill(cellByIndex, BLANK);
        for (int rank = 0; rank < newPalette.count; rank++) {
            int index = newPalette.indexes[rank] & 0xFF;
            cellByIndex[index] = Integer.MIN_VALUE | ((newPalette.colours[rank] >> 1) << Byte.SIZE) | index;
        }
    }

    /** Gives the ranks under a frame's row, and 1 in {@code inexact} where the palette lacks the colour. */
    void read(IndexedImage frame, int y, int blankRank, byte[] ranks, byte[] inexact) {
        int from = (frame.top() + y) * width + frame.left();
        int last = BLANK;
        int rank = blankRank;
        for (int x = 0; x < frame.width(); x++) {
            if (cells[from + x] != last) {
                last = cells[from + x];
                rank = last == BLANK ? blankRank : rankOf(last);
            }
            ranks[Rows.MARGIN + x] = (byte) rank;
            inexact[Rows.MARGIN + x] = (byte) (rank >> Byte.SIZE);
        }
    }

    /** Draws a frame. Its transparent pixels leave the canvas as it is if it {@code overlays}, and else clear it. */
    void draw(IndexedImage frame, boolean overlays, Slice indexes) {
        byte[] bytes = indexes.array();
        int transparent = frame.transparent();
        for (int y = 0; y < frame.height(); y++) {
            int from = indexes.offset() + frame.rowStart(y);
            int to = (frame.top() + y) * width + frame.left();
            for (int x = 0; x < frame.width(); x++) {
                int index = bytes[from + x] & 0xFF;
                if (index != transparent) {
                    cells[to + x] = cellByIndex[index];
                } else if (!overlays) {
                    cells[to + x] = BLANK;
                }
            }
        }
        drawn = true;
    }

    private int rankOf(int cell) {
        Palette current = Objects.requireNonNull(palette);
        if (cellByIndex[cell & 0xFF] == cell) {
            return current.ranks[cell & 0xFF];
        }
        int slot = (cell * 0x9E37_79B1) >>> (Integer.SIZE - CACHE_BITS);
        if (cachedCells[slot] != cell) {
            int colour = (cell >>> 7) & 0xFF_FFFE;
            int rank = current.nearest(colour);
            cachedCells[slot] = cell;
            cachedRanks[slot] = (char) (rank | ((current.colours[rank] & ~1) == colour ? 0 : INEXACT));
        }
        return cachedRanks[slot];
    }
}
