package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.transform.Column;
import io.refold.container.work.Cancellation;
import java.util.ArrayList;
import java.util.List;

/**
 * What a block has to store: its coded bytes and the columns of its body, whole or less what a base has.
 *
 * @param copied how many bytes the base gives, or -1 if these are whole
 * @param firstSource where in the base's text the first of them lie
 */
record Contents(Rope coded, List<BodyColumn> columns, long copied, int firstSource) {
    static Contents of(BlockBuilder block) {
        return new Contents(block.coded, block.columns(), -1, 0);
    }

    boolean usesBase() {
        return copied >= 0;
    }

    long length() {
        return BodyColumn.length(columns);
    }

    Rope text() {
        return columns.get(columns.size() - 1).bytes();
    }

    /** Leaves out the runs that a base has: all of the coded bytes, and those of the body of this length or more. */
    Contents less(BaseIndex base, int shortest, Cancellation cancellation) {
        RunFinder.Subtraction ofCoded = base.coded().subtraction(RunFinder.SHORTEST, cancellation);
        Rope restOfCoded = new Rope();
        ofCoded.take(coded.joined(), restOfCoded);
        RunFinder.Subtraction ofBody = base.text().subtraction(shortest, cancellation);
        Rope lists = new Rope();
        List<BodyColumn> rest = new ArrayList<>(List.of(new BodyColumn(Column.SIZES, lists)));
        for (BodyColumn column : columns) {
            Rope restOfColumn = new Rope();
            ofBody.take(column.bytes().joined(), restOfColumn);
            rest.add(new BodyColumn(column.tag(), restOfColumn));
        }
        lists.add(new ByteSink()
                .putCounted(ofCoded.list.slice())
                .putCounted(ofBody.list.slice())
                .slice());
        base.copied.addAndGet(ofCoded.copied + ofBody.copied);
        return new Contents(restOfCoded, rest, ofCoded.copied + ofBody.copied, ofBody.firstSource);
    }
}
