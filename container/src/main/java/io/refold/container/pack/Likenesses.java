package io.refold.container.pack;

import io.refold.container.bytes.Refusal;
import io.refold.container.frame.Base;
import io.refold.container.frame.Excerpt;
import io.refold.container.pack.Picker.Range;
import io.refold.container.restore.BaseFile;
import io.refold.container.work.Claim;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of a base's original that parts of the input are like, and the excerpt that holds the current one. Short
 * ranges of one frame share an excerpt. One that is too long is passed through a window, which moves with the input.
 */
final class Likenesses {
    /** More would only make restoring need more memory. */
    private static final int MOST_PICKED = 64 << 20;

    /** A window moves no more often than this, however little of the original it stands for. */
    private static final int LEAST_STRIDE = 256 << 10;

    private final BaseFile base;
    private final Worksite site;
    private final Claim claim;
    private final long limit;
    private final long room;

    private long[] starts = {};
    private long[] ends = {};
    private @Nullable BaseIndex excerpt;

    /** The ranges that the excerpt holds, if it holds them whole. */
    private int first;

    private int last;

    /** The input that has come for the current range, and at which count of it the window has to move. */
    private long taken;

    private long moveAt = Long.MAX_VALUE;
    private long movedAt;
    private long margin;
    private long growth;
    private boolean countsFromEnd;

    Likenesses(BaseFile base, Worksite site, long limit) {
        this.base = base;
        this.site = site;
        this.limit = limit;
        claim = site.newClaim();
        // While the window moves there are two.
        room = Math.min(Use.BASE.ceiling(limit) / 2, MOST_PICKED);
    }

    /** Sets the ranges, which are in the order of their starts, and either equal or apart. */
    void expect(long[] rangeStarts, long[] rangeEnds) {
        starts = rangeStarts;
        ends = rangeEnds;
    }

    @Nullable
    BaseIndex excerpt() {
        return excerpt;
    }

    boolean holds(int number) {
        return number >= first && number < last;
    }

    void drop() {
        excerpt = null;
        last = 0;
        moveAt = Long.MAX_VALUE;
        claim.resize(0);
    }

    /** Reads the excerpt that begins with a range, for input of some length. */
    void begin(int number, long length) {
        drop();
        List<Range> wanted = new ArrayList<>();
        int frame = base.layout().frameAt(starts[number]);
        int end = number;
        for (long sum = 0; end < starts.length && base.layout().frameAt(starts[end]) == frame; end++) {
            if (end == number || starts[end] != starts[end - 1]) {
                sum += ends[end] - starts[end];
                if (sum > room && end > number) {
                    break;
                }
                wanted.add(new Range(starts[end], ends[end]));
            }
        }
        first = number;
        taken = 0;
        growth = length - (ends[number] - starts[number]);
        countsFromEnd = false;
        long reach = read(wanted, starts[number]);
        last = number;
        while (excerpt != null && last < end && ends[last] <= reach) {
            last++;
        }
    }

    /** Returns how much more input may come before the window has to {@link #move}. */
    long untilMove() {
        return moveAt - taken;
    }

    void advance(int count) {
        taken += count;
    }

    /**
     * Moves the window on. The input is first taken to be in step with the range's start. Where that has found little,
     * something long was added or removed, so it is tried in step with the end.
     */
    void move() {
        if (excerpt != null && excerpt.copied.get() < (taken - movedAt) * 2 / 3) {
            countsFromEnd = !countsFromEnd;
        }
        long here = starts[first] + taken - (countsFromEnd ? growth : 0);
        long from = Math.max(Math.min(here - margin, ends[first] - margin - 1), starts[first]);
        read(List.of(new Range(from, ends[first])), here);
    }

    /** Returns how far the new excerpt reaches. If the base's decoder does not fit in memory, the old one stays. */
    private long read(List<Range> wanted, long here) {
        long held = excerpt == null ? 0 : excerpt.memory();
        moveAt = Long.MAX_VALUE;
        movedAt = taken;
        try {
            Picker picker = new Picker(base, wanted, room, site, need -> requireMemory(held, need + room));
            Excerpt picks = picker.excerpt();
            Base picked = base.read(picks, site, need -> requireMemory(held, need), work -> {});
            excerpt = new BaseIndex(picks::block, () -> picked, picked.memory(), room, picker.steps);
            claim.resize(held + excerpt.memory());
            margin = Math.max(picker.reach - wanted.get(0).start(), 0) / 4;
            if (picker.reach < ends[first]) {
                moveAt = taken + Math.max(picker.reach - margin - here, LEAST_STRIDE);
            }
            return picker.reach;
        } catch (Refusal e) {
            if (e.kind() != Refusal.Kind.OVER_LIMIT) {
                throw e;
            }
            claim.resize(held);
            return 0;
        }
    }

    /** No job runs meanwhile, so the base's decoder has their memory. */
    private void requireMemory(long held, long need) {
        if (need > room + Use.JOBS.ceiling(limit) + Use.WORK_AHEAD.ceiling(limit)) {
            throw Refusal.needsMemory(need, limit);
        }
        claim.resize(held + need);
    }
}
