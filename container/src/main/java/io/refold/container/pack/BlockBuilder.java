package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.util.List;

/** Sorts the steps of one block into columns of like bytes. */
final class BlockBuilder {
    final Rope text = new Rope();
    final Rope coded = new Rope();
    private final ByteSink shapes = new ByteSink();
    private final ByteSink sizes = new ByteSink();
    private final ByteSink recipes = new ByteSink();
    private final RepeatFinder repeats;

    /** Neighbouring literals become one step, so the latest is held back. */
    private int literalLength;

    private int literalDepth;

    BlockBuilder(RepeatFinder repeats) {
        this.repeats = repeats;
    }

    long weight() {
        return shapes.size() + sizes.size() + recipes.size() + text.length() + coded.length();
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
        shapes.putVarint(id).put(form << Format.PAYLOAD_SHIFT | depth);
        if (form >= Format.COUNTED_PAYLOAD) {
            sizes.putVarint(payloadLength);
        }
        if (form == Format.PAYLOAD_WITH_HISTORY) {
            sizes.putVarint(history);
        }
    }

    /** Completes the step of a transform. */
    void parts(int length, Slice recipe, Slice codedBytes) {
        sizes.putVarint(length).putVarint(recipe.length());
        recipes.put(recipe);
        long age = repeats.findOrAdd(codedBytes);
        if (age < 0) {
            shapes.putVarint((long) codedBytes.length() << 1);
            coded.add(codedBytes);
        } else {
            shapes.putVarint(age << 1 | 1);
        }
    }

    /** Returns the columns that are compressed, in order. */
    List<Rope> columns() {
        endLiteral();
        return List.of(counted(shapes), counted(sizes), counted(recipes), text);
    }

    private static Rope counted(ByteSink column) {
        return new Rope().add(new ByteSink().putVarint(column.size()).slice()).add(column.slice());
    }

    private void endLiteral() {
        if (literalLength > 0) {
            shapes.putVarint(Format.LITERAL).put(literalDepth);
            sizes.putVarint(literalLength);
            literalLength = 0;
        }
    }
}
