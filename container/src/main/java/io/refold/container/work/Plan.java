package io.refold.container.work;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Divides a packer's memory limit into a share for each {@link Use}. The shares never add up to more than the limit.
 *
 * <p>Parts of a known size, such as the back end, come first. If the others then cannot all have their ceilings, the
 * jobs give way a little, and after that all shrink together, as if the limit were lower.
 */
public final class Plan {
    /** The uses that make do with what they get. */
    private static final List<Use> YIELDING =
            List.of(Use.SEGMENTS, Use.BLOCKS, Use.LOOKAHEAD, Use.LEDGERS, Use.REPEATS);

    private final long limit;
    private final Map<Use, Long> shares = new EnumMap<>(Use.class);

    /**
     * Makes a plan.
     *
     * @param needs the parts of a known size, and the most that any of the others could use
     */
    public Plan(long limit, Map<Use, Long> needs) {
        this.limit = limit;
        needs.forEach((use, need) -> shares.put(use, Math.min(need, use.ceiling(limit))));
        long nominal = limit;
        while (shareOut(nominal, needs) < Use.JOBS.ceiling(nominal) / 4 * 3) {
            if (nominal < 64) {
                throw new IllegalArgumentException("the parts of a known size take the whole limit");
            }
            nominal -= nominal / 64;
        }
        assert total() <= limit;
    }

    public long limit() {
        return limit;
    }

    public long share(Use use) {
        return shares.getOrDefault(use, 0L);
    }

    public long total() {
        long total = 0;
        for (long share : shares.values()) {
            total += share;
        }
        return total;
    }

    /** Gives the yielding uses what a nominal limit would, and the jobs the rest, which it returns. */
    private long shareOut(long nominal, Map<Use, Long> needs) {
        for (Use use : YIELDING) {
            shares.put(use, Math.min(needs.getOrDefault(use, Long.MAX_VALUE), use.ceiling(nominal)));
        }
        shares.remove(Use.JOBS);
        shares.put(Use.JOBS, Math.min(limit - total(), Use.JOBS.ceiling(limit)));
        return share(Use.JOBS);
    }
}
