package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Column;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** A checksum of what the steps of a block say, which does not depend on how literals and columns are cut. */
final class StepDigest {
    private static final int NO_LITERAL = -1;

    private final CRC32C steps = new CRC32C();
    private final Map<Integer, CRC32C> columns = new TreeMap<>();
    private final ByteSink numbers = new ByteSink(64);
    private int literalDepth = NO_LITERAL;

    void literal(int depth, Slice bytes) {
        if (depth != literalDepth) {
            steps.update(depth);
            literalDepth = depth;
        }
        bytes.sum(steps);
    }

    void step(int id, int depth, int payloadLength, int history, int length, Slice recipe, Slice coded) {
        literalDepth = NO_LITERAL;
        numbers.truncate(0);
        numbers.putVarint(id)
                .put(depth)
                .putIntLe(payloadLength)
                .putIntLe(history)
                .putIntLe(length);
        numbers.putIntLe(recipe.length()).putIntLe(coded.length()).slice().sum(steps);
        recipe.sum(steps);
        coded.sum(steps);
    }

    void columns(List<Column> parts) {
        for (Column part : parts) {
            if (part.bytes().length() > 0) {
                part.bytes().sum(columns.computeIfAbsent(part.tag(), tag -> new CRC32C()));
            }
        }
    }

    /** Returns the checksum, and starts afresh. */
    long take() {
        long digest = steps.getValue();
        for (Map.Entry<Integer, CRC32C> column : columns.entrySet()) {
            digest = (31 * digest) + (column.getValue().getValue() << 8) + column.getKey();
        }
        steps.reset();
        columns.clear();
        literalDepth = NO_LITERAL;
        return digest;
    }
}
