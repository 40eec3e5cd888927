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
    private final Window window;
    private long fileStart;

    /** The offset at which the last search ended, and the detectors that want a look there. */
    private long searchedTo;

    private int searchers;

    Lookout(Detectors detectors, Window window) {
        this.detectors = detectors;
        this.window = window;
    }

    void fileStartsHere() {
        fileStart = window.offset();
    }

    /** Tells whether a file starts at the position, and only once. */
    boolean takeFileStart() {
        boolean here = fileStart == window.offset();
        fileStart = -1;
        return here;
    }

    /** Moves to the next place before {@code end} and returns a bit for each detector to ask, or else to the end. */
    int next(Settings settings, int end) {
        long debt = ((wasted - WASTE_ALLOWANCE) / WASTE_FACTOR) - window.offset();
        window.position = (int) Math.min(window.position + Math.max(debt, 0), end);
        while (window.position < end) {
            if (searchedTo < window.offset() || (searchedTo == window.offset() && searchers == 0)) {
                search(settings, (int) Math.min(end, (long) window.position + SEARCH_REACH));
            }
            int stop = (int) Math.min(searchedTo - window.origin, end);
            window.position = detectors.find(window.bytes, window.position, stop);
            if (window.position < end) {
                int wanted = detectors.signedAt(window.bytes, window.position)
                        | (window.offset() == searchedTo ? searchers : 0);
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
                int found = detector.search(window.bytes, window.position, nearest, window.end());
                searchers = found < nearest ? bit : searchers;
                nearest = found;
            }
        }
        searchedTo = window.origin + nearest;
    }
}
