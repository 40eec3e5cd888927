package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Excerpt;
import io.refold.container.restore.BaseFile;
import io.refold.container.restore.BaseLayout;
import io.refold.container.restore.BaseWalk;
import io.refold.container.restore.BaseWalk.Part;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Picks the text and coded bytes that stand for some ranges of a base's original, as far as they fit. */
final class Picker {
    /** From a start up to an end. */
    record Range(long start, long end) {}

    private static final Part[] PARTS = Part.values();

    /** No copy is as short, so a lone pick of less would only cost its place in the list. */
    private static final int SHORTEST = 24;

    final StepCensus steps = new StepCensus();

    /** The offset in the original up to which the ranges have all their bytes. */
    long reach;

    private final Map<Part, List<Range>> picks = new EnumMap<>(Part.class);
    private final BaseLayout layout;
    private final int frame;

    private long room;
    private int blocks;

    /** The ranges are in order and apart. */
    Picker(BaseFile base, List<Range> wanted, long room, Worksite site, LongConsumer requireMemory) {
        this.room = room;
        layout = base.layout();
        frame = layout.frameAt(wanted.get(0).start);
        reach = layout.start(frame).originalOffset();
        try (BaseWalk walk = new BaseWalk(base, frame, site, requireMemory)) {
            for (int next = 0; next < wanted.size() && this.room > 0; ) {
                walk.next();
                next = takeStep(walk, wanted, next);
            }
            blocks = walk.blocksRead();
        }
    }

    Excerpt excerpt() {
        List<Range> text = new ArrayList<>();
        List<Range> coded = new ArrayList<>();
        picks.forEach((part, ranges) -> (part == Part.CODED ? coded : text).addAll(ranges));
        return layout.excerpt(frame, blocks, list(text), list(coded));
    }

    /** Returns the first range that later steps may still belong to. Inner steps belong where their outermost begins. */
    private int takeStep(BaseWalk step, List<Range> wanted, int first) {
        long start = reach;
        long end = start + (step.isOutermost() ? step.length() : 0);
        boolean plain = step.isOutermost() && step.length(Part.LITERAL) > 0;
        if (!plain && wanted.get(first).start < Math.max(end, start + 1)) {
            steps.step(step.id(), step.length(), step.length(Part.CODED));
            for (Part part : PARTS) {
                pick(part, step.start(part), step.length(part));
            }
        }
        reach = room > 0 || plain ? end : start;
        int next = first;
        for (; next < wanted.size() && wanted.get(next).start < end && room > 0; next++) {
            Range range = wanted.get(next);
            if (plain) {
                long from = Math.max(range.start, start);
                long count = Math.min(range.end, end) - from;
                reach = count < room ? end : from + room;
                pick(Part.LITERAL, step.start(Part.LITERAL) + from - start, count);
            }
            if (range.end > end) {
                break;
            }
        }
        return next;
    }

    private void pick(Part part, long start, long wished) {
        List<Range> list = picks.computeIfAbsent(part, unused -> new ArrayList<>());
        Range last = list.isEmpty() ? null : list.get(list.size() - 1);
        long count = Math.min(wished, room);
        if (count == 0 || (last != null && start >= last.start && start + count <= last.end)) {
            return;
        } else if (last != null && last.end == start) {
            list.set(list.size() - 1, new Range(last.start, start + count));
        } else {
            list.add(new Range(start, start + count));
        }
        room -= count;
    }

    private static Slice list(List<Range> ranges) {
        ranges.sort(Comparator.comparingLong(Range::start));
        ByteSink list = new ByteSink();
        long listed = 0;
        for (int i = 0; i < ranges.size(); ) {
            long start = ranges.get(i).start;
            long end = start;
            for (; i < ranges.size() && ranges.get(i).start <= end; i++) {
                end = Math.max(end, ranges.get(i).end);
            }
            if (end - start >= SHORTEST) {
                list.putVarint(start - listed).putVarint(end - start);
                listed = end;
            }
        }
        return list.slice();
    }
}
