package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.IndicesTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.format.numbers.scan.Split;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags.DatasetTags;

/** Gives bit-packed numbers whole bytes, if they compress better that way. */
record IndicesJob(ParquetRuns runs) implements Job {
    /** Marking the first use of each index is tried if one in this many is such. */
    private static final int MANY_NEW = 64;

    @Override
    public Outcome run(Workbench bench) {
        Unpacker unpacked = new Unpacker(runs);
        runs.visit(unpacked);
        Split plain = Split.ofArray(Slice.of(unpacked.plain), unpacked.layout, bench);
        Split marked = unpacked.firstUses > runs.numbers() / MANY_NEW
                ? Split.ofArray(Slice.of(unpacked.marked), unpacked.layout, bench)
                : plain;
        boolean marks = marked.cost() < plain.cost();
        Split split = marks ? marked : plain;
        if (split.cost() + Split.costOf(unpacked.headers.slice()) >= Split.costOf(runs.bytes())) {
            return Outcome.declined("", "");
        }
        ByteSink recipe = new ByteSink().put(marks ? 1 : 0).put(runs.bits() - 1).putVarint(runs.numbers());
        return split.step(IndicesTransform.INSTANCE, recipe, unpacked.columns);
    }

    /** Makes the table in both its forms. */
    private static final class Unpacker implements ParquetRuns.Visitor {
        final ColumnSink columns = new ColumnSink();
        final ByteSink headers = columns.of(DatasetTags.RUN_HEADERS);
        final Table layout;
        final byte[] plain;
        final byte[] marked;
        int firstUses;

        private final long greatest;
        private long unseen;
        private int at;

        Unpacker(ParquetRuns runs) {
            layout = new Table(IndicesTransform.width(runs.bits()), false, 1, 1);
            plain = new byte[runs.numbers() * layout.width()];
            marked = new byte[plain.length];
            greatest = (1L << runs.bits()) - 1;
        }

        @Override
        public void header(int header) {
            headers.putVarint(header);
        }

        @Override
        public void number(long index, int times) {
            layout.put(plain, at, index);
            layout.put(marked, at, index == unseen ? 0 : index < unseen ? index + 1 : index);
            firstUses += index == unseen ? 1 : 0;
            unseen = Math.min(Math.max(unseen, index + 1), greatest);
            at += layout.width();
        }
    }
}
