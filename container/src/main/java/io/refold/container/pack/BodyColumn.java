package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Column;
import java.util.List;

/** What all the steps of a block have put into one {@link Column}. */
record BodyColumn(int tag, Rope bytes) {
    static long length(List<BodyColumn> columns) {
        long length = 0;
        for (BodyColumn column : columns) {
            length += column.bytes.length();
        }
        return length;
    }

    /** Returns a body that is nothing but text. */
    static List<BodyColumn> text(Slice bytes) {
        return List.of(new BodyColumn(Column.TEXT, new Rope().add(bytes)));
    }
}
