package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Transforms;
import io.refold.container.frame.Format;
import io.refold.container.frame.RecentCoded;
import io.refold.container.transform.Column;
import io.refold.container.transform.ColumnSource;
import io.refold.container.work.Task;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the steps of one block, one at a time, into its fields. */
final class StepDecoder {
    int id;
    int depth;
    int length;

    /** The payload's length, or -1 for everything in the queue. */
    int payloadLength;

    int history;

    /** A literal's bytes, or a transform's recipe. */
    Slice recipe = Slice.EMPTY;

    Slice coded = Slice.EMPTY;

    /** How many recent runs are later than the one that the coded bytes repeat, or -1. */
    long codedAge;

    /** The block's further columns, and the latest fold that reads them. */
    final ColumnSource columns;

    final List<Column> listedColumns = new ArrayList<>(0);

    @Nullable
    Task columnReader;

    /** The whole block. */
    final Slice body;

    final Slice allCoded;

    private final ByteSource shapes;
    private final ByteSource sizes;
    private final ByteSource recipes;
    private final ByteSource text;
    private final ByteSource codedBytes;
    private final RecentCoded recent;

    StepDecoder(Slice body, Slice coded, RecentCoded recent) {
        text = new ByteSource(body);
        this.body = body;
        allCoded = coded;
        Slice shapeBytes = text.takeCounted();
        shapes = new ByteSource(shapeBytes);
        sizes = new ByteSource(text.takeCounted());
        recipes = new ByteSource(text.takeCounted());
        codedBytes = new ByteSource(coded);
        this.recent = recent;
        boolean listed = shapeBytes.length() > 0 && shapeBytes.array()[shapeBytes.offset()] == Format.COLUMNS;
        columns = listed ? readColumns() : ColumnSource.NONE;
    }

    /** Moves to the next step, if there is one. */
    boolean next() {
        if (shapes.remaining() == 0) {
            if (sizes.remaining() + recipes.remaining() + text.remaining() + codedBytes.remaining() > 0) {
                throw Refusal.damaged("a block holds more than its steps use");
            }
            return false;
        }
        id = shapes.getVarint(Integer.MAX_VALUE);
        if (id > Format.FORGET) {
            // A later release's step may have other fields, which would look like damage.
            Transforms.byId(id);
        }
        int place = shapes.get();
        depth = place % Format.DEPTHS;
        readPayload(place >> Format.PAYLOAD_SHIFT);
        length = id == Format.SKIP || id == Format.FORGET ? 0 : sizes.getVarint(Format.MAX_LENGTH);
        recipe = Slice.EMPTY;
        coded = Slice.EMPTY;
        codedAge = -1;
        if (id == Format.LITERAL) {
            recipe = text.take(length);
        } else if (id > Format.FORGET) {
            recipe = recipes.take(sizes.getVarint(Format.MAX_LENGTH));
            coded = readCoded(shapes.getVarint());
        }
        return true;
    }

    /** Returns where the next step's shape begins in the body's array. */
    int shapesAt() {
        return shapes.take(0).offset();
    }

    int sizesAt() {
        return sizes.take(0).offset();
    }

    private ColumnSource readColumns() {
        shapes.get();

        int tag = Column.FIRST_WORDS;
        for (int count = shapes.get(); count > 0; count--, tag++) {
            tag += shapes.get();
            if (tag >= Column.TAGS) {
                throw Refusal.unknown("column", tag);
            }
            listedColumns.add(new Column(tag, text.take(sizes.getVarint(Format.MAX_LENGTH))));
        }
        return new ColumnSource(listedColumns);
    }

    private void readPayload(int form) {
        if (form != Format.NO_PAYLOAD && (id == Format.LITERAL || id == Format.FORGET || depth == Format.DEPTHS - 1)) {
            throw Refusal.damaged("a step has a payload that it cannot have");
        }
        payloadLength = form >= Format.COUNTED_PAYLOAD
                ? sizes.getVarint(Format.MAX_LENGTH)
                : form == Format.WHOLE_QUEUE ? -1 : 0;
        history = form == Format.PAYLOAD_WITH_HISTORY ? sizes.getVarint(Format.MAX_HISTORY) : 0;
    }

    private Slice readCoded(long reference) {
        if ((reference & 1) == 0) {
            Slice spelled = codedBytes.take((int) Math.min(reference >>> 1, Integer.MAX_VALUE));
            recent.add(spelled);
            return spelled;
        }
        codedAge = reference >>> 1;
        Slice repeated = recent.get(codedAge);
        if (repeated == null) {
            throw recent.whyMissing(codedAge);
        }
        return repeated;
    }
}
