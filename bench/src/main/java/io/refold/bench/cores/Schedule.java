package io.refold.bench.cores;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeSet;

/** Plays a {@link Trace} on imaginary cores. It knows nothing of caches, memory bandwidth or garbage collection. */
final class Schedule {
    private record Running(int index, long end) {}

    private final List<Stretch> stretches;
    private final long jobMemory;
    private final List<List<Integer>> after = new ArrayList<>();

    /** Each stretch comes after all that it waits for. */
    Schedule(List<Stretch> stretches, long jobMemory) {
        this.stretches = stretches;
        this.jobMemory = jobMemory;
        Map<Stretch, List<Integer>> followers = new HashMap<>();
        for (Stretch stretch : stretches) {
            int index = after.size();
            stretch.before.forEach(
                    earlier -> Objects.requireNonNull(followers.get(earlier)).add(index));
            after.add(new ArrayList<>(2));
            followers.put(stretch, after.get(index));
        }
    }

    long work() {
        return stretches.stream().mapToLong(stretch -> stretch.nanos).sum();
    }

    /** Returns the total work over the longest chain, which is the most that any number of cores can give. */
    double bound() {
        return (double) work() / span(Integer.MAX_VALUE, Long.MAX_VALUE);
    }

    double speedUp(int cores) {
        return (double) work() / span(cores, jobMemory);
    }

    /** A free core takes the ready stretch that was recorded first, and that has its memory. */
    private long span(int cores, long memory) {
        int[] blockers =
                stretches.stream().mapToInt(stretch -> stretch.before.size()).toArray();
        NavigableSet<Integer> ready = new TreeSet<>(List.of(0));
        PriorityQueue<Running> running = new PriorityQueue<>(Comparator.comparingLong(Running::end));
        long now = 0;
        long reserved = 0;
        while (!ready.isEmpty() || !running.isEmpty()) {
            for (Iterator<Integer> each = ready.iterator(); each.hasNext() && running.size() < cores; ) {
                int index = each.next();
                Stretch stretch = stretches.get(index);
                if (stretch.memory == 0 || reserved == 0 || stretch.memory <= memory - reserved) {
                    each.remove();
                    reserved += stretch.memory;
                    running.add(new Running(index, now + stretch.nanos));
                }
            }
            Running done = running.remove();
            now = done.end;
            reserved -= stretches.get(done.index).memory;
            for (int next : after.get(done.index)) {
                if (--blockers[next] == 0) {
                    ready.add(next);
                }
            }
        }
        return now;
    }
}
