package io.refold.container.pack;

import io.refold.container.restore.StepListener;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which kinds of steps a base has, for a {@link BaseFollower}. It is filled before it is shared. */
public final class StepCensus implements StepListener {
    /** Fewer coded bytes are corrections or an icon, and not worth coding twice. */
    static final int PICTURE = 256;

    private final Set<Integer> ids = new HashSet<>();
    private final Map<Integer, Set<Integer>> pictureIds = new HashMap<>();

    @Override
    public void step(int id, int length, int codedLength) {
        ids.add(id);
        if (codedLength >= PICTURE) {
            pictureIds.computeIfAbsent(length, unused -> new HashSet<>(2)).add(id);
        }
    }

    boolean has(int id) {
        return ids.contains(id);
    }

    /** Returns the ids of the steps that have made this many bytes from a long run of coded ones. */
    Set<Integer> pictureIds(int length) {
        return pictureIds.getOrDefault(length, Set.of());
    }
}
