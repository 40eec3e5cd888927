package io.refold.container.mixing;

/**
 * A lane's three guesses at the next byte: the longest match found, the latest short one, and the latest place that
 * was alike in the way that the style cares about.
 */
final class Matches {
    static final int COUNT = 3;
    private static final int MOST_CHECKED = 80;
    private static final int SHORT = 4;
    private static final int LONG = 10;

    /** A match of this length is kept without a look at others. */
    private static final int KEEP = 24;

    final Match longest = new Match();
    final Match latest = new Match();
    final Match alike = new Match();
    final Match[] all = {longest, latest, alike};

    private final MatchWindow window;
    private final int lane;
    private final int[] index;
    private int floor;

    Matches(MatchWindow window, int lane, int indexLog) {
        this.window = window;
        this.lane = lane;
        index = new int[1 << indexLog];
    }

    /** Takes in the holes of a new round. */
    void resume(int position) {
        floor = window.knownStart(position);
        for (Match match : all) {
            if (match.limit > 0) {
                match.limit = window.knownEnd(match.pointer, lane, position);
            }
            match.predict(window.bytes);
        }
    }

    /** Returns the byte this far back, or 0 if it is not known. */
    int behind(int position, int distance) {
        return position - distance >= floor ? window.bytes[position - distance] & 0xFF : 0;
    }

    void advance(int actual) {
        for (Match match : all) {
            match.advance(actual);
            match.predict(window.bytes);
        }
    }

    /** Looks for better matches, and notes this position for later. */
    void search(Past past, long likeness) {
        int shortOne = exchange(past.last(SHORT), past.position);
        int alikeOne = exchange(Hashes.pair(likeness, 1), past.position);
        searchLongest(past);
        if (latest.length < SHORT || latest.pointer == longest.pointer) {
            offer(latest, shortOne, past.position, SHORT);
        }
        offer(alike, alikeOne, past.position, 0);
    }

    void searchLongest(Past past) {
        int own = exchange(Hashes.pair(past.newer, past.older << (128 - Byte.SIZE * LONG)), past.position);
        if (longest.length < KEEP) {
            int shared = window.find(past.older, past.newer);
            offer(longest, own, past.position, Math.max(longest.length + 1, LONG));
            offer(longest, shared, past.position, Math.max(longest.length + 1, MatchWindow.KEY));
        }
    }

    /** Notes a position under a key, and returns the one that was there. */
    private int exchange(long key, int position) {
        int slot = Hashes.of(key) & (index.length - 1);
        int earlier = index[slot];
        index[slot] = position;
        return earlier;
    }

    private void offer(Match match, int candidate, int position, int least) {
        if (candidate == 0 || (candidate == match.pointer && match.expected >= 0)) {
            return;
        }
        int end = window.knownEnd(candidate, lane, position);
        if (candidate >= end) {
            return;
        }
        byte[] bytes = window.bytes;
        int most = Math.min(MOST_CHECKED, Math.min(position - floor, candidate - window.knownStart(candidate)));
        int agreed = 0;
        while (agreed < most && bytes[candidate - agreed - 1] == bytes[position - agreed - 1]) {
            agreed++;
        }
        if (agreed >= least) {
            match.start(candidate, end, agreed);
            match.predict(bytes);
        }
    }
}
