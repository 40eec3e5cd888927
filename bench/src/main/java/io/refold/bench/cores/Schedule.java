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

    private final List<Leg> legs;
    private final long jobMemory;
    private final List<List<Integer>> after = new ArrayList<>();

    /** Each leg comes after all that it waits for. */
    Schedule(List<Leg> legs, long jobMemory) {
        this.legs = legs;
        this.jobMemory = jobMemory;
        Map<Leg, List<Integer>> followers = new HashMap<>();
        for (Leg leg : legs) {
            int index = after.size();
            leg.before.forEach(
                    earlier -> Objects.requireNonNull(followers.get(earlier)).add(index));
            after.add(new ArrayList<>(2));
            followers.put(leg, after.get(index));
        }
    }

    long work() {
        return legs.stream().mapToLong(leg -> leg.nanos).sum();
    }

    /** Returns the total work over the longest chain, which is the most that any number of cores can give. */
    double bound() {
        return (double) work() / span(Integer.MAX_VALUE, Long.MAX_VALUE);
    }

    double speedUp(int cores) {
        return (double) work() / span(cores, jobMemory);
    }

    /** A free core takes the ready leg that was recorded first, and that has its memory. */
    private long span(int cores, long memory) {
        int[] blockers = legs.stream().mapToInt(leg -> leg.before.size()).toArray();
        NavigableSet<Integer> ready = new TreeSet<>(List.of(0));
        PriorityQueue<Running> running = new PriorityQueue<>(Comparator.comparingLong(Running::end));
        long now = 0;
        long reserved = 0;
        while (!ready.isEmpty() || !running.isEmpty()) {
            for (Iterator<Integer> each = ready.iterator(); each.hasNext() && running.size() < cores; ) {
                int index = each.next();
                Leg leg = legs.get(index);
                if (leg.memory == 0 || reserved == 0 || leg.memory <= memory - reserved) {
                    each.remove();
                    reserved += leg.memory;
                    running.add(new Running(index, now + leg.nanos));
                }
            }
            Running done = running.remove();
            now = done.end;
            reserved -= legs.get(done.index).memory;
            for (int next : after.get(done.index)) {
                if (--blockers[next] == 0) {
                    ready.add(next);
                }
            }
        }
        return now;
    }
}
