package io.refold.container.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Column;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Description;
import io.refold.container.transform.Transform;
import java.util.List;

/** What a job made of its bytes. */
public sealed interface Outcome {
    static Unfolded unfolded(Transform transform, byte[] recipe, byte[] coded) {
        return new Unfolded(transform, Slice.of(recipe), Slice.of(coded), 0);
    }

    static Outcome unfolded(Transform transform, Slice recipe, ColumnSink columns) {
        return new Unfolded(transform, recipe, Slice.EMPTY, columns.columns(), 0);
    }

    /** Leaves the bytes literal. Listings give the reason, unless it is empty. */
    static Outcome declined(String format, String reason) {
        return declined(Description.of(format, "", false), reason);
    }

    static Outcome declined(Description stream, String reason) {
        return new Declined(stream, reason, false);
    }

    /**
     * The bytes are {@code transform} folded over these parts and the step's payload.
     *
     * @param payloadCost what the payload would take once compressed, or 0 where that cannot tip the balance
     */
    record Unfolded(Transform transform, Slice recipe, Slice coded, List<Column> columns, int payloadCost)
            implements Outcome {
        public Unfolded(Transform transform, Slice recipe, Slice coded, int payloadCost) {
            this(transform, recipe, coded, List.of(), payloadCost);
        }
    }

    /**
     * The bytes stay literal.
     *
     * @param fault whether that is our bug
     */
    record Declined(Description stream, String reason, boolean fault) implements Outcome {}
}
