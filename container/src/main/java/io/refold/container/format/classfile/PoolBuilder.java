package io.refold.container.format.classfile;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;

/** Reads the spellings of constants, and at last writes their pool and fills in the references to it. */
final class PoolBuilder extends Speller {
    private static final int MAX_TEXT = 0xFFFF;

    private final Walk walk;
    private final ColumnSource columns;
    private final ByteSource twins;
    private final ByteSink text = new ByteSink(256);

    /** For each reference, its position times two plus its width less one, and its constant. */
    private final Ints links = new Ints();

    private long untilTwin;
    private long keptText;
    private int bootstrap;

    PoolBuilder(Walk walk, ColumnSource columns, ByteSource twins) {
        super(walk.length());
        this.walk = walk;
        this.columns = columns;
        this.twins = twins;
        untilTwin = twins.remaining() > 0 ? twins.getVarint() : -1;
    }

    @Override
    protected int peek(int width) {
        return NONE;
    }

    @Override
    protected void link(int width, int constant) {
        links.add((walk.advance(width) << 1) | (width - 1));
        links.add(constant);
    }

    @Override
    protected int spell(int column, int tag, int unknown) {
        if (tag == Constants.TEXT) {
            return text(columns.of(column));
        }
        Walk.require(Constants.width(tag, 0) > 0);
        return constants.of(tag, field(column, tag, 0), field(column, tag, 1), twin());
    }

    /** Fills in the references, and returns the pool as a class file holds it, after its count. */
    Slice write(int[] pool) {
        char[] indexes = new char[constants.count() + 1];
        int count = 1;
        for (int constant : pool) {
            indexes[constant + 1] = (char) count;
            count += Constants.size(constants.tag(constant));
        }
        for (int i = 0; i < links.size(); i += 2) {
            walk.putAt(links.get(i) >> 1, (links.get(i) & 1) + 1, indexes[links.get(i + 1) + 1]);
        }
        ByteSink bytes = new ByteSink(walk.length() - walk.position());
        put(bytes, 2, count);
        for (int constant : pool) {
            int tag = constants.tag(constant);
            bytes.put(tag);
            if (tag == Constants.TEXT) {
                put(bytes, 2, constants.text(constant).length());
                bytes.put(constants.text(constant));
            }
            for (int field = 0; field < 2; field++) {
                int value = constants.field(constant, field);
                put(
                        bytes,
                        Constants.width(tag, field),
                        Constants.childTag(tag, field) == 0 ? value : indexes[value + 1]);
            }
            Walk.require(bytes.size() <= walk.length());
        }
        return bytes.slice();
    }

    private static void put(ByteSink bytes, int width, int value) {
        for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
            bytes.put(value >>> shift);
        }
    }

    private int field(int column, int tag, int field) {
        int childTag = Constants.childTag(tag, field);
        if (childTag == Constants.FIELD) {
            childTag = walk.octet(column, 0);
            Walk.require(Constants.isMember(childTag));
        }
        if (childTag != 0) {
            return spell(column, childTag, NONE);
        } else if (tag == Constants.DYNAMIC || tag == Constants.CALL_SITE) {
            bootstrap = walk.near(ClassTags.NUMBERS, bootstrap, 0);
            return bootstrap;
        }
        int value = 0;
        for (int i = Constants.width(tag, field); i > 0; i--) {
            value = (value << 8) | walk.octet(tag == Constants.HANDLE ? column : ClassTags.NUMBERS, 0);
        }
        return value;
    }

    private int text(ByteSource column) {
        Slice spelled = column.takeUntilZero();
        text.truncate(0);
        int plain = spelled.offset();
        byte[] bytes = spelled.array();
        for (int at = plain; at < spelled.end(); at++) {
            if ((bytes[at] & 0xFF) >= FIRST_ABBREVIATION) {
                text.put(bytes, plain, at - plain).put(abbreviations[(bytes[at] & 0xFF) - FIRST_ABBREVIATION]);
                Walk.require(text.size() <= MAX_TEXT);
                plain = at + 1;
            }
        }
        Slice whole = plain == spelled.offset()
                ? spelled
                : Slice.of(text.put(bytes, plain, spelled.end() - plain).toArray());
        spend(whole.length());
        int known = constants.count();
        int constant = constants.ofText(whole, twin());
        keptText += constants.count() > known ? whole.length() : 0;
        Walk.require(keptText <= walk.length());
        return constant;
    }

    private int twin() {
        if (untilTwin-- != 0) {
            return 0;
        }
        int twin = twins.get();
        untilTwin = twins.remaining() > 0 ? twins.getVarint() : -1;
        return twin;
    }
}
