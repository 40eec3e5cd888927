package io.refold.container.format.pixels;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of an image and how its rows are spelt. Samples are packed from each byte's high bit, 16-bit ones are
 * big-endian, and each row is padded to whole bytes.
 *
 * @param components samples in a pixel; of two or four, the last is modelled as alpha
 * @param bits in a sample
 */
public record Geometry(int width, int height, int components, int bits, Layout layout) {
    public static final int MAX_COMPONENTS = 32;

    /** For each pass of Adam7: its first column and row, and the steps between its columns and rows. */
    private static final int[][] ADAM7 = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
    };

    /** How rows are spelt. */
    public enum Layout {
        /** Just the samples. */
        PLAIN,
        /** Each sample less the one to its left: TIFF's predictor 2. */
        DIFFERENCED,
        /** Each row after a PNG filter, whose type comes first. */
        FILTERED,
        /** The seven filtered passes of Adam7. */
        INTERLACED
    }

    /** Rows of equal length that are filtered against each other, and where their pixels lie in the image. */
    public record Pass(Geometry shape, int x, int y, int stepX, int stepY) {}

    /** Tells whether the numbers, which may come from any file, describe an image at all. */
    public boolean isValid() {
        return width > 0
                && height > 0
                && components > 0
                && components <= MAX_COMPONENTS
                && bits <= 16
                && Integer.bitCount(bits) == 1
                && bits > 0
                && (long) width * components * bits <= Integer.MAX_VALUE;
    }

    public boolean isFiltered() {
        return layout == Layout.FILTERED || layout == Layout.INTERLACED;
    }

    /** Returns the bytes in a full row, with its filter type if it has one. */
    public int rowLength() {
        return ((width * components * bits + 7) >>> 3) + (isFiltered() ? 1 : 0);
    }

    /** Returns the bytes in all rows. */
    public long length() {
        long length = 0;
        for (Pass pass : passes()) {
            length += (long) pass.shape.rowLength() * pass.shape.height;
        }
        return length;
    }

    public Geometry withHeight(int rows) {
        return new Geometry(width, rows, components, bits, layout);
    }

    /** Returns the passes that have pixels: one, unless the image is interlaced. */
    public List<Pass> passes() {
        if (layout != Layout.INTERLACED) {
            return List.of(new Pass(this, 0, 0, 1, 1));
        }
        List<Pass> passes = new ArrayList<>();
        for (int[] pass : ADAM7) {
            if (width > pass[0] && height > pass[1]) {
                int columns = (width - pass[0] - 1) / pass[2] + 1;
                int rows = (height - pass[1] - 1) / pass[3] + 1;
                passes.add(new Pass(
                        new Geometry(columns, rows, components, bits, Layout.FILTERED),
                        pass[0],
                        pass[1],
                        pass[2],
                        pass[3]));
            }
        }
        return passes;
    }
}
