package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.scan.Outcome;
import io.refold.container.transform.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Sorts the steps of one block into columns of like bytes. */
final class BlockBuilder {
    final Rope text = new Rope();
    final Rope coded = new Rope();
    private final ByteSink shapes = new ByteSink();
    private final ByteSink sizes = new ByteSink();
    private final ByteSink recipes = new ByteSink();
    private final SortedMap<Integer, Rope> tagged = new TreeMap<>();
    private final RepeatFinder repeats;
    private long taggedLength;

    /** Neighbouring literals become one step, so the latest is held back. */
    private int literalLength;

    private int literalDepth;

    BlockBuilder(RepeatFinder repeats) {
        this.repeats = repeats;
    }

    long weight() {
        return bodyWeight() + coded.length();
    }

    /** Returns about how much of it has to be compressed. */
    long bodyWeight() {
        return shapes.size() + sizes.size() + recipes.size() + taggedLength + text.length();
    }

    void literal(int depth, Slice bytes) {
        if (depth != literalDepth) {
            endLiteral();
        }
        literalDepth = depth;
        literalLength += bytes.length();
        text.add(bytes);
    }

    /** Begins a step. A payload length of -1 stands for the whole queue. */
    void begin(int id, int depth, int payloadLength, int history) {
        endLiteral();
        int form = history > 0
                ? Format.PAYLOAD_WITH_HISTORY
                : payloadLength > 0
                        ? Format.COUNTED_PAYLOAD
                        : payloadLength < 0 ? Format.WHOLE_QUEUE : Format.NO_PAYLOAD;
        shapes.putVarint(id).put((form << Format.PAYLOAD_SHIFT) | depth);
        if (form >= Format.COUNTED_PAYLOAD) {
            sizes.putVarint(payloadLength);
        }
        if (form == Format.PAYLOAD_WITH_HISTORY) {
            sizes.putVarint(history);
        }
    }

    /** Completes the step of a transform. */
    void parts(int length, Outcome.Unfolded parts) {
        Slice recipe = parts.recipe();
        Slice codedBytes = parts.coded();
        for (Column column : parts.columns()) {
            tagged.computeIfAbsent(column.tag(), tag -> new Rope()).add(column.bytes());
            taggedLength += column.bytes().length();
        }
        sizes.putVarint(length).putVarint(recipe.length());
        recipes.put(recipe);
        long age = repeats.findOrAdd(codedBytes);
        if (age < 0) {
            shapes.putVarint((long) codedBytes.length() << 1);
            coded.add(codedBytes);
        } else {
            shapes.putVarint((age << 1) | 1);
        }
    }

    /** Returns the columns that are compressed, in order. */
    List<BodyColumn> columns() {
        endLiteral();
        List<BodyColumn> further = new ArrayList<>();
        tagged.forEach((tag, bytes) -> further.add(new BodyColumn(tag, bytes)));
        ByteSink tags = new ByteSink();
        ByteSink lengths = new ByteSink();
        if (!tagged.isEmpty()) {
            tags.put(Format.COLUMNS).put(tagged.size());
            int next = Column.FIRST_WORDS;
            for (BodyColumn column : further) {
                tags.put(column.tag() - next);
                lengths.putVarint(column.bytes().length());
                next = column.tag() + 1;
            }
        }
        List<BodyColumn> columns = new ArrayList<>();
        columns.add(counted(Column.SHAPES, tags.slice(), shapes));
        columns.add(counted(Column.SIZES, lengths.slice(), sizes));
        columns.add(counted(Column.RECIPES, Slice.EMPTY, recipes));
        columns.addAll(further);
        columns.add(new BodyColumn(Column.TEXT, text));
        return columns;
    }

    private static BodyColumn counted(int tag, Slice start, ByteSink rest) {
        Slice count = new ByteSink().putVarint(start.length() + rest.size()).slice();
        return new BodyColumn(tag, new Rope().add(count).add(start).add(rest.slice()));
    }

    private void endLiteral() {
        if (literalLength > 0) {
            shapes.putVarint(Format.LITERAL).put(literalDepth);
            sizes.putVarint(literalLength);
            literalLength = 0;
        }
    }
}
