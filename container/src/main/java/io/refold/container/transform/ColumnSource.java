package io.refold.container.transform;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import java.util.Arrays;
import java.util.List;

/**
 * The columns of a block. Its steps fold one after another, each reading on where the last one stopped, so no step
 * has to say how much of each column is its own. A fold may therefore never depend on how many bytes remain.
 */
public final class ColumnSource {
    public static final ColumnSource NONE = new ColumnSource(List.of());

    private final ByteSource[] byTag = new ByteSource[Column.TAGS];

    public ColumnSource(List<Column> columns) {
        Arrays.fill(byTag, new ByteSource(Slice.EMPTY));
        for (Column column : columns) {
            byTag[column.tag()] = new ByteSource(column.bytes());
        }
    }

    public ByteSource of(int tag) {
        return byTag[tag];
    }

    public boolean isUsedUp() {
        for (ByteSource column : byTag) {
            if (column.remaining() > 0) {
                return false;
            }
        }
        return true;
    }
}
