package io.refold.container.scan;

/**
 * Moves through one layer to the places where detectors want a look: the start of a file, a signature, or what a
 * {@link Detector.Searching search} has turned up. No byte is searched twice, however often readers interrupt.
 */
final class Lookout {
    /** Readers may waste this many times the layer's length, plus the allowance, before detection pauses. */
    private static final int WASTE_FACTOR = 8;

    private static final int WASTE_ALLOWANCE = 64 << 10;

    /** Searches run only this far ahead, since a reader may well take the bytes first. */
    private static final int SEARCH_REACH = 16 << 10;

    long wasted;

    private final Detectors detectors;
    private final Unread unread;
    private long fileStart;

    /** The offset at which the last search ended, and the detectors that want a look there. */
    private long searchedTo;

    private int searchers;

    Lookout(Detectors detectors, Unread unread) {
        this.detectors = detectors;
        this.unread = unread;
    }

    void fileStartsHere() {
        fileStart = unread.offset();
    }

    /** Tells whether a file starts at the position, and only once. */
    boolean takeFileStart() {
        boolean here = fileStart == unread.offset();
        fileStart = -1;
        return here;
    }

    /** Moves to the next place before {@code end} and returns a bit for each detector to ask, or else to the end. */
    int next(Settings settings, int end) {
        long debt = ((wasted - WASTE_ALLOWANCE) / WASTE_FACTOR) - unread.offset();
        unread.position = (int) Math.min(unread.position + Math.max(debt, 0), end);
        while (unread.position < end) {
            if (searchedTo < unread.offset() || (searchedTo == unread.offset() && searchers == 0)) {
                search(settings, (int) Math.min(end, (long) unread.position + SEARCH_REACH));
            }
            int stop = (int) Math.min(searchedTo - unread.origin, end);
            unread.position = detectors.find(unread.bytes, unread.position, stop);
            if (unread.position < end) {
                int wanted = detectors.signedAt(unread.bytes, unread.position)
                        | (unread.offset() == searchedTo ? searchers : 0);
                if (wanted != 0) {
                    return wanted;
                }
            }
        }
        return 0;
    }

    private void search(Settings settings, int end) {
        int nearest = end;
        searchers = 0;
        for (int rest = detectors.searching; rest != 0; rest &= rest - 1) {
            int bit = Integer.lowestOneBit(rest);
            if (detectors.get(bit) instanceof Detector.Searching detector && detector.isWanted(settings)) {
                int found = detector.search(unread.bytes, unread.position, nearest, unread.end());
                assert found >= unread.position && found <= nearest;
                searchers = found < nearest ? bit : searchers;
                nearest = found;
            }
        }
        searchedTo = unread.origin + nearest;
    }
}
