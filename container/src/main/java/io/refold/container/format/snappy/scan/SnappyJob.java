package io.refold.container.format.snappy.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.format.snappy.Lineage;
import io.refold.container.format.snappy.SnappyTransform;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds an encoder that writes exactly these elements.
 *
 * @param head the bytes before them
 */
record SnappyJob(Slice head, Slice elements, Slice text) implements Job {

    /** The most common first. */
    private static final List<Lineage> CANDIDATES = List.of(
            Lineage.V1_1_9,
            Lineage.V1_2,
            Lineage.V1_1_4,
            Lineage.V1_1_0,
            Lineage.V1_2_CRC,
            Lineage.V1_1_10_CRC,
            Lineage.V1_0);

    @Override
    public Outcome run(Workbench bench) {
        Lineage found = bench.hint(Lineage.class);
        if (found == null || !fits(found, bench)) {
            found = CANDIDATES.stream()
                    .filter(each -> fits(each, bench))
                    .findFirst()
                    .orElse(null);
        }
        if (found == null) {
            return Outcome.declined("snappy", "written by an unknown encoder");
        }
        bench.leaveHint(found);
        byte[] recipe = new ByteSink().put(found.number()).put(head).toArray();
        return Outcome.unfolded(SnappyTransform.INSTANCE, recipe, new byte[0]);
    }

    private boolean fits(Lineage lineage, Workbench bench) {
        ByteSource rest = new ByteSource(elements);
        Predicate<Slice> isNext = made -> {
            bench.cancellation().check();
            return made.length() <= rest.remaining() && made.sameBytes(rest.take(made.length()));
        };
        return SnappyTransform.encode(lineage, text, isNext) && rest.remaining() == 0;
    }
}
