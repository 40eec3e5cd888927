package io.refold.container.scan;

import io.refold.Feature;
import io.refold.container.format.Compatibility;
import io.refold.container.transform.Transform;
import io.refold.container.work.Plan;
import io.refold.container.work.Use;
import java.util.Set;

/**
 * Everything that decides the packed bytes. The thread count is deliberately not here.
 *
 * @param level 1 to 19, or 0 to unfold but compress nothing
 * @param backend what compresses the blocks
 * @param models the place on the dial of {@link Effort}s: the level, or beyond all levels {@link #BEST} or {@link #ULTRA}
 * @param lepton whether JPEGs go to Lepton first
 * @param verify whether each step is folded and compared
 * @param maxChain the longest hash chain an encoder model may search
 * @param segmentSize about how much plain text one step of a long stream holds
 * @param blockSize about how many bytes a block holds before compression
 * @param frameSize how many original bytes an independent frame holds, or 0 for a file without frames
 * @param maxNesting how many formats deep the scanner looks
 * @param maxUnfolded how much plain text may be unfolded in all
 * @param plan how the memory limit is shared out
 * @param features what is switched on
 * @param compatibility the oldest release that has to read the result
 */
public record Settings(
        int level,
        Backend backend,
        int models,
        boolean lepton,
        boolean verify,
        int maxChain,
        int segmentSize,
        int blockSize,
        int frameSize,
        int maxNesting,
        long maxUnfolded,
        Plan plan,
        Set<Feature> features,
        Compatibility compatibility) {
    public static final int BEST = 20;
    public static final int ULTRA = 21;

    public boolean uses(Feature feature) {
        return features.contains(feature) && compatibility.has(feature);
    }

    /** Tells whether the oldest reader knows a transform. Ask before choosing it in place of an older one. */
    public boolean mayWrite(Transform transform) {
        return compatibility.readsStep(transform.id());
    }

    /** Tells whether the level pays for a kind of work. Level 0 unfolds as the default does, but leaves the plain text as it is. */
    public boolean affords(Effort effort) {
        return (models == 0 && effort != Effort.REWRITING ? 9 : models) >= effort.firstLevel;
    }

    /** Tells whether blocks are compressed. If not, unfolding is wanted even where it does not pay. */
    public boolean compresses() {
        return backend != Backend.ZSTD || level > 0;
    }

    /** Returns how many bytes all layers together may hold back while their readers wait for more. */
    public int maxLookahead() {
        return (int) plan.share(Use.LOOKAHEAD);
    }

    /** Returns how much memory one job may reserve. */
    public long jobMemory() {
        return plan.share(Use.JOBS);
    }

    /** Returns these settings with the models of another place on the dial, and the same back end. */
    public Settings withModelsOf(int other) {
        return new Settings(
                level,
                backend,
                other,
                lepton,
                verify,
                maxChain,
                segmentSize,
                blockSize,
                frameSize,
                maxNesting,
                maxUnfolded,
                plan,
                features,
                compatibility);
    }
}
