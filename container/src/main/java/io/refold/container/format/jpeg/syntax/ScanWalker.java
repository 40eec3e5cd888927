package io.refold.container.format.jpeg.syntax;

import io.refold.container.work.Cancellation;
import java.util.Arrays;

/**
 * Visits a scan's blocks in the order of its bytes, a stripe at a time. All scans of an image advance together, so
 * even a progressive one is never in memory whole.
 */
public abstract class ScanWalker {
    /** The longest run of blocks that one end-of-band symbol covers. */
    protected static final int MAX_RUN = 0x7FFF;
    /** libjpeg ends a run once it has held back more correction bits than this. */
    private static final int USUAL_HELD_BITS = 937;

    protected final JpegScan scan;
    protected final long band;
    /** The last DC value of each of the scan's components. */
    protected final int[] previousDc = new int[4];
    /** How many blocks the current end-of-band run has covered so far. */
    protected int run;
    /** How many correction bits those blocks have. */
    protected int heldBits;

    private final int unitsAcross;
    private int limit;
    private int units;
    private int nextRestart;
    private int restarts;

    protected ScanWalker(Frame frame, JpegScan scan, int limit) {
        this.scan = scan;
        this.limit = limit;
        this.band = scan.band();
        this.unitsAcross =
                scan.components().length == 1 ? frame.visibleAcross(scan.components()[0]) : frame.unitsAcross();
        this.nextRestart = scan.restartInterval() == 0 ? -1 : scan.restartInterval();
    }

    /** Visits the units that lie in the next stripe. */
    public final void walk(Stripe stripe, Cancellation cancellation) {
        boolean interleaved = scan.components().length > 1;
        Plane only = stripe.planes()[scan.components()[0]];
        int height =
                interleaved ? stripe.rows() : stripe.rows() * only.component().down();
        for (int y = 0; y < height; y++) {
            cancellation.check();
            walkLine(stripe, interleaved, only, y);
        }
    }

    /** Returns how many units were visited. */
    public final int units() {
        return units;
    }

    public final boolean finished() {
        return units >= limit;
    }

    /** Makes the current unit the last. */
    protected final void stop() {
        limit = 0;
    }

    /** Tells whether libjpeg would end the current end-of-band run here. */
    protected final boolean runUsuallyEnds() {
        return run == MAX_RUN || heldBits > USUAL_HELD_BITS;
    }

    protected abstract void restart(int marker);

    /** Visits a block of the scan's {@code member}th component. */
    protected abstract void block(int member, Plane plane, int block);

    protected void endUnit() {}

    private void walkLine(Stripe stripe, boolean interleaved, Plane only, int y) {
        for (int x = 0; x < unitsAcross && units < limit; x++) {
            if (units == nextRestart) {
                restart(MarkerParser.FIRST_RESTART + (restarts++ & 7));
                nextRestart += scan.restartInterval();
                Arrays.fill(previousDc, 0);
            }
            if (interleaved) {
                walkUnit(stripe, x, y);
            } else {
                block(0, only, y * only.width() + x);
            }
            units++;
            endUnit();
        }
    }

    private void walkUnit(Stripe stripe, int x, int y) {
        for (int member = 0; member < scan.components().length; member++) {
            Plane plane = stripe.planes()[scan.components()[member]];
            int across = plane.component().across();
            int down = plane.component().down();
            int block = y * down * plane.width() + x * across;
            for (int left = across * down, column = 0; left > 0; left--) {
                block(member, plane, block + column);
                if (++column == across) {
                    column = 0;
                    block += plane.width();
                }
            }
        }
    }
}
