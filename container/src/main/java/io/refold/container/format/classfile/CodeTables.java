package io.refold.container.format.classfile;

import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;

/** Walks the attributes of a method's code that are lists of offsets: line numbers and stack map frames. */
final class CodeTables {
    /** Frame types below this hold their offset, in two ranges of 64. */
    private static final int SHORT_FRAMES = 128;

    private static final int ONE_STACK_ITEM = 247;
    private static final int SAME_LOCALS = 251;
    private static final int FULL_FRAME = 255;

    /** Takes the long frame types to the kinds from 2 up. */
    private static final int KIND_BASE = ONE_STACK_ITEM - 2;

    /** In a frame's kind, says that it does not stand at the next target. */
    private static final int ELSEWHERE = 16;

    private static final int OBJECT = 7;
    private static final int UNINITIALIZED = 8;

    private final Walk walk;
    private final References references;
    private final Places places;
    private int line;

    CodeTables(Walk walk, References references, Places places) {
        this.walk = walk;
        this.references = references;
        this.places = places;
    }

    void lines() {
        int offset = 0;
        int count = walk.field(ClassTags.LINES, 2);
        for (int i = 0; i < count; i++) {
            offset = walk.put(2, places.code(ClassTags.LINES, offset, walk.peek(2)));
            line = walk.put(2, walk.near(i == 0 ? ClassTags.FIRST_LINES : ClassTags.LINES, line, walk.peek(2)));
        }
    }

    void frames() {
        int next = 0;
        for (int count = walk.put(2, walk.near(ClassTags.FRAMES, places.targets.cardinality(), walk.peek(2)));
                count > 0;
                count--) {
            int type = walk.peek(1);
            int gap = type < SHORT_FRAMES ? type & 63 : walk.peekAt(walk.position() + 1, 2);
            int likelyGap = places.targets.nextSetBit(next) - next;
            int kind = type < SHORT_FRAMES ? type >> 6 : type - KIND_BASE;
            kind = walk.octet(ClassTags.FRAMES, gap == likelyGap ? kind : kind | ELSEWHERE);
            gap = ((kind & ELSEWHERE) == 0 ? likelyGap : walk.number(ClassTags.BRANCHES, gap)) & 0xFFFF;
            kind %= ELSEWHERE;
            type = walk.put(1, kind < 2 ? (kind << 6) | (gap & 63) : kind + KIND_BASE);
            if (kind >= 2) {
                walk.put(2, gap);
            }
            next = (next + gap + 1) & 0xFFFF;
            if (type == FULL_FRAME) {
                types(walk.field(ClassTags.FRAMES, 2));
                types(walk.field(ClassTags.FRAMES, 2));
            } else {
                types((kind == 1 || type == ONE_STACK_ITEM) ? 1 : type - SAME_LOCALS);
            }
        }
    }

    private void types(int count) {
        for (int i = 0; i < count; i++) {
            int tag = walk.field(ClassTags.FRAMES, 1);
            if (tag == OBJECT) {
                references.code(Role.CLASS);
            } else if (tag == UNINITIALIZED) {
                walk.field(ClassTags.BRANCHES, 2);
            }
        }
    }
}
