package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.RecentCoded;
import io.refold.container.work.Plan;
import io.refold.container.work.Use;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** Finds coded bytes among those that the restorer will still have. */
final class RepeatFinder {
    private final RecentCoded recent = new RecentCoded();
    private final Map<Integer, Long> numberBySum = new HashMap<>();

    private final long room;

    RepeatFinder(Plan plan) {
        room = room(plan);
    }

    /** The check of the blocks keeps the same runs a second time. */
    static long room(Plan plan) {
        return plan.share(Use.REPEATS) / 2;
    }

    long memory() {
        return recent.size();
    }

    /** Returns the age of the same bytes, or -1 after noting that they are spelled out. */
    long findOrAdd(Slice coded) {
        if (coded.length() < RecentCoded.MIN_LENGTH) {
            return -1;
        }
        int sum = coded.sum(new CRC32C());
        long age = recent.count() - 1 - numberBySum.getOrDefault(sum, recent.count());
        Slice earlier = recent.get(age);
        if (earlier != null && earlier.sameBytes(coded)) {
            return age;
        }
        if (recent.add(coded)) {
            numberBySum.put(sum, recent.count() - 1);
            recent.shed(room);
        }
        if (numberBySum.size() > 2 * recent.kept() + 16) {
            numberBySum.values().removeIf(number -> number < recent.count() - recent.kept());
        }
        return -1;
    }
}
