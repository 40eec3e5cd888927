package io.refold.container.format.classfile.scan;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.classfile.Constants;
import io.refold.container.format.classfile.PoolOrder;
import io.refold.container.format.classfile.Speller;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;
import java.util.Arrays;

/** Reads a class's constant pool, and spells its constants as the walk meets them. */
final class PoolSpeller extends Speller {
    private static final int MAX_TWIN = 255;

    /** For each spelling of a twin, how many spellings came between it and the last, and its number. */
    final ByteSink twins = new ByteSink(0);

    private final Walk walk;
    private final ColumnSink columns;
    private final Slice file;

    /** By pool index: where the entry begins, and its constant plus one. Both are 0 where there is none. */
    private final int[] positions;

    private final int[] byIndex;
    private int sinceTwin;
    private int bootstrap;

    /** Moves the walk past the pool, which {@link ClassExtent} has found to be whole. */
    PoolSpeller(Slice file, Walk walk, ColumnSink columns) {
        super(file.length());
        this.file = file;
        this.walk = walk;
        this.columns = columns;
        positions = new int[walk.get(walk.advance(2), 2)];
        byIndex = new int[positions.length];
        int index = 1;
        while (index < positions.length) {
            positions[index] = walk.position();
            index += Constants.size(walk.peek(1));
            walk.advance(ClassExtent.entryLength(file.array(), file.offset() + walk.position()));
        }
        Walk.require(index == positions.length);
    }

    /** Returns the constants in their order. */
    int[] load() {
        int[] pool = new int[positions.length];
        int count = 0;
        for (int index = 1; index < positions.length; index++) {
            if (positions[index] != 0) {
                pool[count++] = load(index, walk.get(positions[index], 1));
            }
        }
        return Arrays.copyOf(pool, count);
    }

    /** Tells the compiler by where the names of classes and strings mostly stand. */
    PoolOrder.Style style() {
        int after = 0;
        int next = 0;
        int before = 0;
        for (int index = 1; index < positions.length; index++) {
            int tag = positions[index] == 0 ? 0 : walk.get(positions[index], 1);
            if (tag == Constants.CLASS || tag == Constants.STRING) {
                int distance = walk.get(positions[index] + 1, 2) - index;
                before += distance < 0 ? 1 : 0;
                next += (distance > 0 && distance <= 2) ? 1 : 0;
                after += distance > 2 ? 1 : 0;
            }
        }
        if (before > Math.max(next, after)) {
            return PoolOrder.Style.PARTS_BEFORE;
        } else if (after > next) {
            return PoolOrder.Style.PARTS_LAST;
        }
        return walk.peekAt(walk.position() + 2, 2) == 1 ? PoolOrder.Style.AS_WRITTEN : PoolOrder.Style.PARTS_AFTER;
    }

    @Override
    protected int peek(int width) {
        int index = walk.peek(width);
        Walk.require(index == 0 || (index < byIndex.length && byIndex[index] != 0));
        return byIndex[index] - 1;
    }

    @Override
    protected void link(int width, int constant) {
        Walk.require(peek(width) == constant);
        walk.advance(width);
    }

    @Override
    protected int spell(int column, int tag, int constant) {
        if (tag == Constants.TEXT) {
            spellText(columns.of(column), constants.text(constant));
        } else {
            spellField(column, tag, 0, constants.field(constant, 0));
            spellField(column, tag, 1, constants.field(constant, 1));
        }
        if (constants.twin(constant) == 0) {
            sinceTwin++;
        } else {
            twins.putVarint(sinceTwin).put(constants.twin(constant));
            sinceTwin = 0;
        }
        return constant;
    }

    private int load(int index, int wantedTag) {
        Walk.require(index < positions.length && positions[index] != 0);
        int at = positions[index];
        int tag = walk.get(at, 1);
        Walk.require(tag == wantedTag || (wantedTag == Constants.FIELD && Constants.isMember(tag)));
        if (byIndex[index] == 0) {
            Slice text = tag == Constants.TEXT ? file.slice(at + 3, walk.get(at + 1, 2)) : Slice.EMPTY;
            int first = loadField(tag, 0, at + 1);
            int second = loadField(tag, 1, at + 1 + Constants.width(tag, 0));
            int constant = NONE;
            for (int twin = 0, known = constants.count(); constant < known; twin++) {
                Walk.require(twin <= MAX_TWIN);
                constant =
                        tag == Constants.TEXT ? constants.ofText(text, twin) : constants.of(tag, first, second, twin);
            }
            byIndex[index] = constant + 1;
        }
        return byIndex[index] - 1;
    }

    private int loadField(int tag, int field, int at) {
        int value = Constants.width(tag, field) == 0 ? 0 : walk.get(at, Constants.width(tag, field));
        return Constants.childTag(tag, field) == 0 ? value : load(value, Constants.childTag(tag, field));
    }

    private void spellField(int column, int tag, int field, int value) {
        if (Constants.childTag(tag, field) != 0) {
            if (tag == Constants.HANDLE) {
                walk.octet(column, constants.tag(value));
            }
            spell(column, constants.tag(value), value);
        } else if (tag == Constants.DYNAMIC || tag == Constants.CALL_SITE) {
            bootstrap = walk.near(ClassTags.NUMBERS, bootstrap, value);
        } else {
            for (int i = Constants.width(tag, field) - 1; i >= 0; i--) {
                walk.octet(tag == Constants.HANDLE ? column : ClassTags.NUMBERS, value >>> (Byte.SIZE * i));
            }
        }
    }

    /** Abbreviates where a class's name may begin: at the start, and after an L. */
    private void spellText(ByteSink column, Slice text) {
        spend(text.length());
        byte[] bytes = text.array();
        int plain = text.offset();
        for (int at = plain, previous = 'L'; at < text.end(); previous = bytes[at++]) {
            Walk.require(bytes[at] != 0 && (bytes[at] & 0xFF) < FIRST_ABBREVIATION);
            int abbreviation = previous == 'L' ? abbreviationAt(bytes, at, text.end()) : NONE;
            if (abbreviation != NONE) {
                column.put(bytes, plain, at - plain).put(FIRST_ABBREVIATION + abbreviation);
                plain = at + abbreviations[abbreviation].length();
                at = plain - 1;
            }
        }
        column.put(bytes, plain, text.end() - plain).put(0);
    }

    private int abbreviationAt(byte[] bytes, int at, int limit) {
        for (int i = 0; i < abbreviations.length; i++) {
            Slice name = abbreviations[i];
            int end = at + name.length();
            if (end > at
                    && end <= limit
                    && bytes[end - 1] == name.array()[name.end() - 1]
                    && Arrays.equals(bytes, at, end, name.array(), name.offset(), name.end())
                    && (i == abbreviations.length - 1 || end == limit || !Character.isLetterOrDigit(bytes[end]))) {
                return i;
            }
        }
        return NONE;
    }
}
