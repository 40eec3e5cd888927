package io.refold.container.format.jpeg.syntax;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Cancellation;
import java.util.ArrayList;
import java.util.List;

/**
 * A scan of the lossless process of ITU-T T.81, annex H, and how its samples are stored in a payload.
 *
 * @param sampleLength 1 or 2 bytes, the high one first
 * @param flip the bits of each sample that are stored inverted, which puts signed numbers in order
 * @param first the prediction for the first pixel
 * @param restartRows the rows between restart markers, or 0
 * @param tables for each component, its Huffman table as a DHT segment spells it
 */
public record LosslessScan(
        int width, int sampleLength, int flip, int predictor, int first, int restartRows, List<Slice> tables) {
    /** A row has to fit in a step's history. */
    public static final int MAX_ROW_LENGTH = 1 << 16;

    public static final int PREDICTORS = 7;
    public static final int MAX_COMPONENTS = 4;

    /** The class of the difference 32,768, which no further bits follow. */
    public static final int HALF_WAY = 16;

    public static LosslessScan read(ByteSource recipe) {
        int width = recipe.getVarint(0xFFFF);
        int sampleLength = recipe.getVarint(1) + 1;
        int flip = recipe.getVarint((1 << (Byte.SIZE * sampleLength)) - 1);
        int predictor = recipe.getVarint(PREDICTORS - 1) + 1;
        int first = recipe.getVarint(0xFFFF);
        int restartRows = recipe.getVarint(0xFFFF);
        List<Slice> tables = new ArrayList<>();
        do {
            Slice counts = recipe.take(HuffmanTable.MAX_LENGTH);
            int size = new HuffmanTable(counts.array(), counts.offset()).size();
            recipe.take(size - counts.length());
            tables.add(new Slice(counts.array(), counts.offset(), size));
        } while (recipe.remaining() > 0 && tables.size() < MAX_COMPONENTS);
        LosslessScan scan = new LosslessScan(width, sampleLength, flip, predictor, first, restartRows, tables);
        if (width == 0 || scan.rowLength() > MAX_ROW_LENGTH || recipe.remaining() > 0) {
            throw Refusal.damaged("an image has an impossible shape");
        }
        return scan;
    }

    public ByteSink describe(ByteSink recipe) {
        recipe.putVarint(width).put(sampleLength - 1).putVarint(flip);
        recipe.put(predictor - 1).putVarint(first).putVarint(restartRows);
        tables.forEach(recipe::put);
        return recipe;
    }

    public int rowLength() {
        return width * tables.size() * sampleLength;
    }

    public HuffmanTable table(int component) {
        Slice table = tables.get(component);
        return new HuffmanTable(table.array(), table.offset());
    }

    /** Returns the marker that comes before a row of the scan, or 0. */
    public int markerBefore(int y) {
        boolean restarts = y > 0 && restartRows > 0 && y % restartRows == 0;
        return restarts ? MarkerParser.FIRST_RESTART + (((y / restartRows) - 1) & 7) : 0;
    }

    /** Predicts a sample from those before it. A row that begins the scan or follows a marker is {@code fresh}. */
    public int predict(char[] row, char[] above, int i, int components, boolean fresh) {
        if (i < components) {
            return fresh ? first : above[i];
        }
        int left = row[i - components];
        int corner = above[i - components];
        return switch (fresh ? 1 : predictor) {
            case 1 -> left;
            case 2 -> above[i];
            case 3 -> corner;
            case 4 -> left + above[i] - corner;
            case 5 -> left + ((above[i] - corner) >> 1);
            case 6 -> above[i] + ((left - corner) >> 1);
            default -> (left + above[i]) >> 1;
        };
    }

    /** Reads a stored row. */
    public void load(byte[] bytes, int at, char[] row) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (char) (flip ^ (sampleLength == 1 ? bytes[at + i] & 0xFF : Bytes.shortBe(bytes, at + (2 * i))));
        }
    }

    /**
     * Fills the output with whole rows, less the bits of an unfinished last byte. Unless they begin with row 0, the row
     * above stands just before them.
     *
     * @param unfinished the bits that the step before has left out, after a leading one
     */
    public void write(Slice rows, int firstRow, int unfinished, byte[] output, Cancellation cancellation) {
        int components = tables.size();
        int[][] codes = new int[components][];
        for (int c = 0; c < components; c++) {
            codes[c] = table(c).codes();
        }
        char[] row = new char[width * components];
        char[] above = new char[row.length];
        if (firstRow > 0) {
            load(rows.array(), rows.offset() - rowLength(), above);
        }
        BitWriter out = new BitWriter(output, 0, output.length);
        out.write(unfinished - Integer.highestOneBit(unfinished), 31 - Integer.numberOfLeadingZeros(unfinished));
        for (int at = rows.offset(), y = firstRow; at < rows.end(); at += rowLength(), y++) {
            cancellation.check();
            int marker = markerBefore(y);
            if (marker != 0) {
                out.marker(0xFF, 0, marker);
            }
            load(rows.array(), at, row);
            for (int i = 0, c = 0; i < row.length; i++, c = c + 1 == components ? 0 : c + 1) {
                writeDifference(
                        out, codes[c], (short) (row[i] - predict(row, above, i, components, y == 0 || marker != 0)));
            }
            char[] done = row;
            row = above;
            above = done;
        }
        out.finish();
    }

    private static void writeDifference(BitWriter out, int[] codes, int difference) {
        int size = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(difference));
        int code = codes[size];
        if (code == 0) {
            throw Refusal.damaged("a JPEG's table lacks a symbol");
        }
        int extra = size % HALF_WAY;
        // A negative difference is spelt as one less than itself.
        int bits = (difference + (difference >> 31)) & ((1 << extra) - 1);
        out.write(((long) (code >>> Byte.SIZE) << extra) | bits, (code & 0xFF) + extra);
    }
}
