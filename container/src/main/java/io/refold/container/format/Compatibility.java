package io.refold.container.format;

import io.refold.Feature;
import io.refold.container.frame.Method;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * The first release of each id, from which follows what may be written for an older reader. An id that no row names
 * is of {@link #LATEST}, so a new one is kept from older readers without a word here. A release's row is filled in when
 * work on the next begins.
 *
 * <p>Variants are not listed: a new DEFLATE model, mixing style or flag goes into a step or block with a new id.
 */
@SuppressWarnings("ImmutableEnumChecker") // The sets never leave this class.
public enum Compatibility {
    V1_0("1.0", "0-8 10-13 20-22 30-39", "0-5", Feature.EXECUTABLES),
    V1_1("1.1", "14 23-24 40-48 50-57 61-66", "8-10 16 33-34 41-42", Feature.OLE),
    LATEST("1.2", "", "", Feature.OLE);

    /** Release 1.1 gave variants to the ids of 1.0, so the ids alone do not say what 1.0 reads. */
    private static final Compatibility OLDEST_WRITTEN = V1_1;

    private static final Compatibility[] ALL = values();

    private final String release;
    private final BitSet addedSteps;
    private final BitSet addedBlockKinds;
    private final Feature lastFeature;

    Compatibility(String release, String addedSteps, String addedBlockKinds, Feature lastFeature) {
        this.release = release;
        this.addedSteps = ids(addedSteps);
        this.addedBlockKinds = ids(addedBlockKinds);
        this.lastFeature = lastFeature;
    }

    /** Finds a release that can be written for, by a name such as "1.1" or "1.1.3". Patches add no ids. */
    public static Compatibility named(String name) {
        for (Compatibility each : ALL) {
            if (each.compareTo(OLDEST_WRITTEN) >= 0 && name.matches("\\Q" + each.release + "\\E(\\.\\d+)?")) {
                return each;
            }
        }
        throw new IllegalArgumentException(
                "the release must be from " + OLDEST_WRITTEN + " to " + LATEST + ", not " + name);
    }

    public boolean readsStep(int id) {
        return hasAdded(row -> row.addedSteps.get(id));
    }

    public boolean readsBlock(int kind) {
        return hasAdded(row -> row.addedBlockKinds.get(kind));
    }

    public boolean reads(Method method) {
        return method != Method.STRETCHES || compareTo(V1_1) > 0;
    }

    /** Later features stay off, so that their detectors take no bytes from those whose steps may be written. */
    public boolean has(Feature feature) {
        return this == LATEST || feature.compareTo(lastFeature) <= 0;
    }

    @Override
    public String toString() {
        return release;
    }

    private boolean hasAdded(Predicate<Compatibility> adds) {
        for (Compatibility row : ALL) {
            if (adds.test(row)) {
                return row.compareTo(this) <= 0;
            }
        }
        return this == LATEST;
    }

    private static BitSet ids(String ranges) {
        BitSet ids = new BitSet();
        for (String range : ranges.isEmpty() ? new String[0] : ranges.split(" ", -1)) {
            String[] ends = range.split("-", -1);
            ids.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1);
        }
        return ids;
    }
}
