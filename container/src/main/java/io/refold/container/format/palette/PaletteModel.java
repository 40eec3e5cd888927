package io.refold.container.format.palette;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Counters;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Codes frames of palette indexes. It codes what each frame shows, which resembles the frame before, and then which of
 * the unchanged pixels are transparent.
 *
 * <p>Most pixels of most such images follow a plain guess, so effort goes by need: far from any surprise one bit
 * stands for eight pixels, then one for each, and only near a surprise does the {@link RankCoder} mix its contexts.
 * One method serves both directions.
 */
public final class PaletteModel {
    public static final int MAX_WIDTH = 1 << 16;

    private static final int BLOCK = Long.BYTES;

    // The spellings.
    private static final int CHANGED = 0;
    private static final int OPAQUE = 1;
    private static final int TRANSPARENT = 2;

    // The counters.
    private static final int USED = 0;
    private static final int ALL_TRANSPARENT = 4;
    private static final int BLOCKS = 8;
    private static final int GUESSES = BLOCKS + 64;
    private static final int SPELLINGS = GUESSES + 128;

    private final ArithmeticCoder coder;
    private final Cancellation cancellation;
    private final RankCoder ranks;
    private final Canvas canvas;
    private final Counters counters = new Counters(SPELLINGS + (1 << 13), 1023);
    private Palette palette;
    private boolean wasAllTransparent;

    /** How many pixels ago one last differed from the canvas, up to a limit. */
    private int unchanged;

    /**
     * Makes a model whose canvas may be empty.
     *
     * @param novelty about how many bytes a weak compressor makes of the pixels, which sizes the tables
     */
    public PaletteModel(
            ArithmeticCoder coder, boolean thorough, int novelty, int width, int height, Cancellation cancellation) {
        this.coder = coder;
        this.cancellation = cancellation;
        ranks = new RankCoder(coder, thorough, novelty);
        canvas = new Canvas(width, height);
        palette = new Palette(new int[0], new boolean[Palette.SIZE]);
    }

    public static long memory(int novelty, long canvasArea) {
        return RankCoder.memory(novelty) + Integer.BYTES * canvasArea + 16L * MAX_WIDTH;
    }

    /** Returns the greatest novelty, up to a wish, whose model fits in this much memory. Else it is 0. */
    public static int mostNovelty(int wish, long canvasArea, long room) {
        int novelty = wish;
        while (novelty > 0 && memory(novelty, canvasArea) > room) {
            novelty = Integer.highestOneBit(novelty) - 1;
        }
        return novelty;
    }

    /** Codes which indexes the frames from here on use. The decoder passes an empty set. */
    public void codePalette(int[] colours, boolean[] used) {
        int history = 3;
        boolean any = false;
        for (int index = 0; index < Palette.SIZE; index++) {
            used[index] = holds(USED + history, used[index]);
            history = (2 * history + (used[index] ? 1 : 0)) & 3;
            any |= used[index];
        }
        used[0] |= !any;
        palette = new Palette(colours, used);
        canvas.use(palette);
    }

    /** Codes a frame. The decoder's indexes are filled in. */
    public void codeFrame(IndexedImage frame, Slice indexes) {
        boolean layered = canvas.covers(frame) && canvas.isDrawn();
        int transparent = frame.transparent() < 0 ? -1 : palette.ranks[frame.transparent()];
        boolean overlays = layered && frame.overlays() && transparent >= 0;
        Rows rows = new Rows(frame.width());
        ranks.start(palette, rows, layered);
        for (int y = layered ? -1 : 0; y < frame.height(); y++) {
            cancellation.check();
            rows.advance();
            if (layered) {
                int below = Math.min(y + 1, frame.height() - 1);
                canvas.read(frame, below, Math.max(transparent, 0), rows.underBelow, rows.inexactBelow);
            }
            if (y >= 0) {
                Slice row = indexes.slice(frame.rowStart(y), frame.width());
                codeRow(rows, row, layered, overlays ? frame.transparent() : -1);
            }
        }
        if (frame.stays() && canvas.covers(frame)) {
            canvas.draw(frame, overlays, indexes);
        }
    }

    private void codeRow(Rows rows, Slice row, boolean layered, int transparent) {
        byte[] bytes = row.array();
        int shift = row.offset() - Rows.MARGIN;
        byte[] current = rows.current;
        if (!coder.decoding()) {
            for (int x = Rows.MARGIN; x < rows.end; x++) {
                int index = bytes[x + shift] & 0xFF;
                current[x] = index == transparent ? rows.under[x] : (byte) palette.ranks[index];
            }
        }
        if (palette.count > 1) {
            codeRanks(rows, layered);
        }
        if (coder.decoding()) {
            for (int x = Rows.MARGIN; x < rows.end; x++) {
                bytes[x + shift] = palette.indexes[current[x] & 0xFF];
            }
        }
        if (transparent >= 0) {
            codeSpellings(rows, bytes, shift, (byte) transparent);
        }
    }

    private void codeRanks(Rows rows, boolean layered) {
        byte[] current = rows.current;
        byte[] above = rows.above;
        byte[] under = rows.under;
        byte[] surprises = rows.surprises;
        int nextBlock = Rows.MARGIN;
        for (int x = Rows.MARGIN; x < rows.end; x++) {
            int west = current[x - 1];
            int north = above[x];
            boolean still =
                    layered && west == under[x - 1] && Bytes.shortLe(above, x) == Bytes.shortLe(rows.underAbove, x);
            boolean calm = Bytes.longLe(surprises, x - 4) == 0;
            if (calm && x >= nextBlock && x + BLOCK <= rows.end && Bytes.longLe(surprises, x + 4) == 0) {
                if (codeBlock(rows, x, still)) {
                    x += BLOCK - 1;
                    continue;
                }
                nextBlock = x + BLOCK;
            }
            int flat = (north == above[x - 1] ? west : north) & 0xFF;
            int guess = still ? under[x] & 0xFF : flat;
            int rank = current[x] & 0xFF;
            if (calm) {
                int context = (still ? 1 : 0)
                        | (guess == flat ? 2 : 0)
                        | (x < nextBlock ? 4 : 0)
                        | (north == above[x + 1] && north == west ? 8 : 0)
                        | (flat == (under[x] & 0xFF) ? 16 : 0)
                        | (staleness() << 5);
                rank = holds(GUESSES + context, rank == guess) ? guess : ranks.code(x, rank, guess, true);
            } else {
                rank = ranks.code(x, rank, guess, false);
            }
            current[x] = (byte) rank;
            surprises[x] = (byte) (((surprises[x] << 1) & 2) | (rank == guess ? 0 : 1));
            unchanged = (byte) rank == under[x] ? Math.min(unchanged + 1, MAX_WIDTH) : 0;
        }
    }

    /** Codes whether eight pixels repeat the canvas, if that has held around them, or else the row above. */
    private boolean codeBlock(Rows rows, int x, boolean still) {
        long above = Bytes.longLe(rows.above, x);
        long under = Bytes.longLe(rows.under, x);
        long guess = still ? under : above;
        int context = (still ? 1 : 0)
                | (above == under ? 2 : 0)
                | (rows.current[x - 1] == rows.above[x - 1] ? 4 : 0)
                | (Long.rotateLeft(guess, Byte.SIZE) == guess ? 8 : 0)
                | (staleness() << 4);
        if (!holds(BLOCKS + context, Bytes.longLe(rows.current, x) == guess)) {
            return false;
        }
        System.arraycopy(still ? rows.under : rows.above, x, rows.current, x, BLOCK);
        unchanged = guess == under ? Math.min(unchanged + BLOCK, MAX_WIDTH) : 0;
        return true;
    }

    private int staleness() {
        return unchanged < 8 ? 0 : unchanged < 128 ? 1 : unchanged < 2048 ? 2 : 3;
    }

    /** Optimisers keep an unchanged pixel opaque where that makes a longer run, so the contexts are about runs. */
    private void codeSpellings(Rows rows, byte[] bytes, int shift, byte transparent) {
        byte[] current = rows.current;
        byte[] under = rows.under;
        byte[] spellings = rows.spellings;
        boolean all = true;
        for (int x = Rows.MARGIN; x < rows.end && all && !coder.decoding(); x++) {
            all = current[x] != under[x] || bytes[x + shift] == transparent;
        }
        all = holds(ALL_TRANSPARENT + (wasAllTransparent ? 1 : 0), all);
        wasAllTransparent = all;
        for (int x = Rows.MARGIN; x < rows.end; x++) {
            int spelling = current[x] == under[x] ? TRANSPARENT : CHANGED;
            if (spelling == TRANSPARENT && !all) {
                int context = spellings[x - 1]
                        | (spellings[x - 2] << 2)
                        | (spellings[x] << 4)
                        | (current[x] == current[x - 1] ? 1 << 6 : 0)
                        | (current[x] == current[x + 1] ? 1 << 7 : 0)
                        | (current[x + 1] == under[x + 1] ? 1 << 8 : 0)
                        | (current[x + 1] == current[x + 2] ? 1 << 9 : 0)
                        | (current[x + 2] == under[x + 2] ? 1 << 10 : 0)
                        | ((current[x] & 0xFF) == palette.ranks[transparent & 0xFF] ? 1 << 11 : 0)
                        | (rows.inexact[x] << 12);
                spelling = holds(SPELLINGS + context, bytes[x + shift] == transparent) ? TRANSPARENT : OPAQUE;
            }
            spellings[x] = (byte) spelling;
            if (spelling == TRANSPARENT && coder.decoding()) {
                bytes[x + shift] = transparent;
            }
        }
    }

    private boolean holds(int counter, boolean actual) {
        return counters.code(coder, counter, actual ? 1 : 0) == 1;
    }
}
