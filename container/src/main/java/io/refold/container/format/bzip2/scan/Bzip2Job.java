package io.refold.container.format.bzip2.scan;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.bzip2.Bzip2Transform;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import java.util.function.Predicate;

/** Sees whether a block with the right codes is right in all else too, its checksum included. Only folding can tell, so verifying comes free. */
record Bzip2Job(Slice recipe, Slice block, Slice text) implements Job {
    @Override
    public Outcome run(Workbench bench) {
        Outcome.Unfolded outcome = new Outcome.Unfolded(Bzip2Transform.INSTANCE, recipe, Slice.EMPTY, 0);
        Predicate<Outcome.Unfolded> verifier = bench.verifier();
        boolean exact = verifier == null ? folds(bench) : verifier.test(outcome);
        return exact ? outcome : Outcome.declined("bzip2", "no valid block");
    }

    private boolean folds(Workbench bench) {
        byte[] output = new byte[block.length()];
        try {
            Bzip2Transform.INSTANCE.fold(
                    new Parts(recipe, Slice.EMPTY, text, 0, new Ledgers().at(0), bench.site()), output);
            return block.sameBytes(Slice.of(output));
        } catch (Refusal anotherLength) {
            return false;
        }
    }
}
