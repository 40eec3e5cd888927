package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.EarlierBodies;
import io.refold.container.frame.Format;
import io.refold.container.frame.Primer;
import io.refold.container.scan.Backend;
import io.refold.container.transform.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one body takes from those before it, so that it can be compressed by itself. Long runs that they have become
 * copies. The pages with which it shares the most other landmarks become its primer.
 */
final class Stretch {
    /**
     * What suits a compressor.
     *
     * @param shortestCopy it codes a shorter run about as cheaply, and gains from having its bytes for later matches
     * @param leastScore how many landmarks make a page worth the time that priming takes
     * @param primerDivisor what share of the longest primer it can use
     */
    record Terms(int shortestCopy, int leastScore, int primerDivisor) {
        /** Zstd's lazy levels, whose tables forget most of a long primer. */
        private static final Terms QUICK = new Terms(128, 2, 2);

        /** LZMA2, and the levels of Zstd that search trees and weigh each match. */
        private static final Terms THOROUGH = new Terms(512, 1, 1);

        private static final int FIRST_THOROUGH_LEVEL = 16;

        static Terms of(Backend backend, int level) {
            return backend == Backend.ZSTD && level < FIRST_THOROUGH_LEVEL ? QUICK : THOROUGH;
        }

        /** A block that has overrun its size gets no longer primer for that, which bounds its memory. */
        int longestPrimer(long bodyLength, int blockSize) {
            return Format.longestPrimer((int) Math.min(bodyLength, blockSize)) / primerDivisor;
        }
    }

    /** This near, the compressor seldom misses a run unless it has begun to skip over bytes that do not shrink. */
    private static final int NEAR = 1 << 20;

    /** So a near run has to be this many times as long. */
    private static final int NEAR_FACTOR = 4;

    /** A copy that goes on after an edit of less than this is cheap to list, and the compressor may lack its source. */
    private static final int SMALL_EDIT = 128;

    private static final int SHORTEST_AFTER_EDIT = 32;

    /** Nothing is copied from nearer than this, which leaves runs and short periods to the compressor. */
    private static final int NEAREST = 32 << 10;

    /** The neighbours of a shared landmark hold many shorter matches, so smaller pages measured up to 2% worse. */
    private static final int PAGE_LOG = 14;

    /** Pages with more shared landmarks than this count alike. */
    private static final int BEST_SCORE = 1023;

    private record Range(int start, int end) {}

    private final Terms terms;
    private final Slice body;
    private final EarlierBodies earlier;
    private final CopyList copies = new CopyList();
    private final Deque<Range> copied = new ArrayDeque<>();
    private final int[] scores;

    /** How much of the body the list of copies covers. */
    private int done;

    Stretch(Terms terms, Slice body, EarlierBodies earlier, Landmarks.Sightings sightings) {
        this.terms = terms;
        this.body = body;
        this.earlier = earlier;
        scores = new int[(int) ((earlier.end() - earlier.start()) >> PAGE_LOG) + 1];
        for (int i = 0; i < sightings.count(); i++) {
            int at = sightings.offsets()[i];
            int distance = sightings.distances()[i];
            if (at >= done && distance >= NEAREST) {
                follow(at, earlier.end() + at - distance);
            }
        }
    }

    /** Returns the list of copies, and then the columns that make up the body, less those copies. */
    List<BodyColumn> stored(List<BodyColumn> columns) {
        List<BodyColumn> stored = new ArrayList<>();
        Slice list = new ByteSink().putCounted(copies.slice()).slice();
        stored.add(new BodyColumn(Column.SIZES, new Rope().add(list)));
        int start = 0;
        for (BodyColumn column : columns) {
            Rope rest = new Rope();
            for (Slice slice : column.bytes().slices()) {
                keepUncopied(start, start + slice.length(), rest);
                start += slice.length();
            }
            stored.add(new BodyColumn(column.tag(), rest));
        }
        return stored;
    }

    /** Picks the best pages, and writes their list. */
    @Nullable
    Primer primer(int blockSize, ByteSink sink) {
        int[] pagesByScore = new int[BEST_SCORE + 1];
        for (int score : scores) {
            pagesByScore[score]++;
        }
        int room = terms.longestPrimer(body.length(), blockSize) >> PAGE_LOG;
        int least = BEST_SCORE;
        for (; least > terms.leastScore && pagesByScore[least] < room; least--) {
            room -= pagesByScore[least];
        }
        // Of the pages with the least score, the latest are taken.
        for (int page = 0, surplus = pagesByScore[least] - room; surplus > 0; page++) {
            if (scores[page] == least) {
                scores[page] = 0;
                surplus--;
            }
        }
        ByteSink picks = new ByteSink();
        Primer primer = Primer.of(pick(least, picks));
        sink.putCounted(primer == null ? Slice.EMPTY : picks.slice());
        return primer;
    }

    private Slice pick(int least, ByteSink picks) {
        long window = earlier.end() - earlier.start();
        int pages = (int) Arrays.stream(scores).filter(score -> score >= least).count();
        ByteSink bytes = new ByteSink(pages << PAGE_LOG);
        long end = 0;
        for (int page = 0; page < scores.length; page++) {
            long start = (long) page << PAGE_LOG;
            while (page < scores.length && scores[page] >= least) {
                page++;
            }
            int length = (int) (Math.min((long) page << PAGE_LOG, window) - start);
            if (length > 0) {
                picks.putVarint(start - end).putVarint(length);
                earlier.copy(earlier.start() + start, length, bytes);
                end = start + length;
            }
        }
        return bytes.slice();
    }

    /** After a change in place the source goes on as before, and that beats another place with the same landmark. */
    private void follow(int at, long sighted) {
        long inStep = copies.inStep() + (at - done);
        if (copied.isEmpty() || inStep == sighted || !take(at, inStep)) {
            take(at, sighted);
        }
    }

    /** Copies the run around a landmark if it is long, and else credits its page. Tells whether the source has it. */
    private boolean take(int at, long position) {
        long distance = earlier.end() + at - position;
        if (position < earlier.start() || distance < NEAREST) {
            return false;
        }
        boolean own = position >= earlier.end();
        Slice source = own ? body : earlier.bodyAt(position);
        int from = (int) (position - (own ? earlier.end() : earlier.startOfBodyAt(position)));
        // A copy must not reach into the bytes that it makes.
        int longest = (int) Math.min(distance, body.length());
        int ahead = common(at, source, from, longest);
        if (ahead < Landmarks.LENGTH) {
            return false;
        }
        int back = 0;
        for (int most = Math.min(Math.min(at - done, from), longest - ahead);
                back < most && body.get(at - back - 1) == source.get(from - back - 1); ) {
            back++;
        }
        if (back + ahead >= shortestCopy(at - back, position - back)) {
            copies.keep(at - back - done);
            copies.copy(position - back, back + ahead);
            done = at + ahead;
            copied.addLast(new Range(at - back, done));
        } else if (!own) {
            int page = (int) ((position - earlier.start()) >> PAGE_LOG);
            scores[page] = Math.min(scores[page] + 1, BEST_SCORE);
        }
        return true;
    }

    private int shortestCopy(int at, long position) {
        int gap = at - done;
        if (!copied.isEmpty() && gap < SMALL_EDIT && Math.abs(position - (copies.inStep() + gap)) <= SMALL_EDIT / 2) {
            return SHORTEST_AFTER_EDIT;
        }
        return terms.shortestCopy * (earlier.end() + at - position < NEAR ? NEAR_FACTOR : 1);
    }

    private int common(int at, Slice source, int from, int longest) {
        int most = Math.min(Math.min(body.length() - at, source.length() - from), longest);
        int one = body.offset() + at;
        int other = source.offset() + from;
        int mismatch = Arrays.mismatch(body.array(), one, one + most, source.array(), other, other + most);
        return mismatch < 0 ? most : mismatch;
    }

    /** Ranges have to be asked for in order. */
    private void keepUncopied(int start, int end, Rope rest) {
        for (int at = start; at < end; ) {
            Range next = copied.peekFirst();
            int until = next == null ? end : Math.min(next.start, end);
            if (until > at) {
                rest.share(body.slice(at, until - at));
            }
            at = next == null || next.start >= end ? end : next.end;
            if (next != null && next.end <= end) {
                copied.removeFirst();
            }
        }
    }
}
