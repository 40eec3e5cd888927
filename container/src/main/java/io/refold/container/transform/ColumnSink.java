package io.refold.container.transform;

import io.refold.container.bytes.ByteSink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the columns of one step. */
public final class ColumnSink {
    private final @Nullable ByteSink[] byTag = new ByteSink[Column.TAGS];

    public ByteSink of(int tag) {
        ByteSink column = byTag[tag];
        if (column == null) {
            column = new ByteSink();
            byTag[tag] = column;
        }
        return column;
    }

    /** Returns the columns that hold anything, in the order of their tags. */
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (int tag = 0; tag < Column.TAGS; tag++) {
            ByteSink column = byTag[tag];
            if (column != null && column.size() > 0) {
                assert tag >= Column.FIRST_WORDS : "the first four columns are the block's own";
                columns.add(new Column(tag, column.slice()));
            }
        }
        return columns;
    }
}
