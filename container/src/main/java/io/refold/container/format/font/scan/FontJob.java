package io.refold.container.format.font.scan;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Walk;
import java.util.function.Supplier;

/** Surveys a part of a font, and takes it apart. */
record FontJob(FontTransform transform, Slice bytes, Supplier<FontTransform.Survey> survey) implements Job {
    /** On less than this, the list of columns costs more than they gain. */
    static final int MIN_LENGTH = 1024;

    @Override
    public Outcome run(Workbench bench) {
        ColumnSink columns = new ColumnSink();
        try {
            transform.walk(Walk.unfolding(bytes, columns), survey.get(), bench.cancellation());
        } catch (Refusal e) {
            return Outcome.declined("font", "malformed");
        }
        return Outcome.unfolded(transform, Slice.EMPTY, columns);
    }
}
