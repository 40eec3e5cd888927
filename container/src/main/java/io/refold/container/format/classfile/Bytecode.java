package io.refold.container.format.classfile;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;

/** Walks a method's instructions and exception handlers. The facts are from chapter 6 of the JVM specification. */
final class Bytecode {
    /** Not an opcode: it ends the code, whose length is then known. */
    private static final int END = 0xFF;

    private static final int IINC = 132;

    /**
     * What follows each opcode: nothing (. or ;), a slot (s or S), a byte or two of a number (1, 2), a constant (k, K),
     * a field (f or F), a method (m), a class (c), a branch (B), or what the switch below says. Those that end a
     * statement are the semicolon and S, F, B, I, T, L and W.
     */
    private static final String OPERANDS = "................" + "12kKKsssss......" + "................"
            + "......SSSSS;;;;;" + ";;;;;;;;;;;;;;;;" + ";;;;;;;;;......." + "................"
            + "................" + "....I..........." + ".........BBBBBBB" + "BBBBBBBBBSTL;;;;"
            + ";;fFfFmmmidc1c.;" + "cc;;waBBWW";

    final Places places;
    private final Walk walk;
    private final References references;

    /** For each branch, the offset of its instruction, and its position times two plus one if it is wide. */
    private final Ints branches = new Ints();

    private int start;

    Bytecode(Walk walk, References references) {
        this.walk = walk;
        this.references = references;
        places = new Places(walk);
    }

    /** Walks from the code's length to the end of the handlers. */
    void walk() {
        int length = walk.peek(4);
        start = walk.advance(4) + 4;
        places.clear();
        branches.clear();
        references.order.site = PoolOrder.Site.INSTRUCTION;
        boolean beginsStatement = true;
        while (true) {
            int offset = walk.position() - start;
            int opcode = walk.octet(ClassTags.OPCODES, offset == length ? END : walk.peek(1));
            places.add(offset, beginsStatement || opcode == END);
            if (opcode == END) {
                break;
            }
            Walk.require(opcode < OPERANDS.length());
            walk.put(1, opcode);
            beginsStatement = operands(OPERANDS.charAt(opcode), offset);
        }
        walk.putAt(start - 4, 4, places.end());
        fillBranches();
        handlers();
        references.order.site = PoolOrder.Site.OTHER;
    }

    /** Returns the slot that the instruction before an offset stores to, or -1. */
    int storedBefore(int offset) {
        int at = start + places.previous(offset);
        int opcode = offset == 0 ? 0 : walk.get(at, 1);
        if (opcode >= 54 && opcode <= 58) {
            return walk.get(at + 1, 1);
        }
        return (opcode >= 59 && opcode <= 78) ? (opcode - 59) & 3 : -1;
    }

    /** Tells whether the instruction ends a statement. */
    private boolean operands(char form, int offset) {
        switch (form) {
            case 's', 'S' -> walk.field(ClassTags.SLOTS, 1);
            case '1' -> walk.field(ClassTags.NUMBERS, 1);
            case '2' -> walk.copy(ClassTags.NUMBERS, 2);
            case 'k' -> references.code(Role.VALUE, 1, Constants.NONE);
            case 'K' -> references.code(Role.VALUE);
            case 'f', 'F' -> references.code(Role.FIELD);
            case 'c' -> references.code(Role.CLASS);
            case 'I' -> walk.copy(ClassTags.SLOTS, 2);
            case 'B' -> branch(offset, 2);
            case 'W' -> branch(offset, 4);
            case 'T', 'L' -> cases(offset, form == 'T');
            case 'w' -> walk.copy(ClassTags.SLOTS, walk.field(ClassTags.OPCODES, 1) == IINC ? 4 : 2);
            case 'a' -> {
                references.code(Role.CLASS);
                walk.field(ClassTags.NUMBERS, 1);
            }
            case 'm', 'i', 'd' -> {
                return call(form);
            }
            default -> {}
        }
        return form == ';' || (form <= 'Z' && form >= 'A' && form != 'K');
    }

    private boolean call(char form) {
        Slice descriptor = references.constants.text(references.code(Role.METHOD));
        if (form == 'i') {
            references.speller.spend(descriptor.length());
            int slots = 1;
            for (int at = 1; at < descriptor.length() && Names.at(descriptor, at) != ')'; ) {
                slots += Names.slots(Names.at(descriptor, at));
                at = Names.typeEnd(descriptor, at);
            }
            walk.put(2, slots << 8);
        } else if (form == 'd') {
            walk.put(2, 0);
        }
        return Names.at(descriptor, descriptor.length() - 1) == 'V';
    }

    private void cases(int offset, boolean table) {
        for (int padding = ~offset & 3; padding > 0; padding--) {
            walk.put(1, 0);
        }
        branch(offset, 4);
        int key = table ? walk.put(4, walk.near(ClassTags.NUMBERS, 0, walk.peek(4))) : 0;
        int count = walk.number(ClassTags.NUMBERS, table ? walk.peek(4) - key + 1 : walk.peek(4));
        walk.put(4, table ? key + count - 1 : count);
        for (int i = 0; i < count; i++) {
            if (!table) {
                key = walk.put(4, key + walk.number(ClassTags.NUMBERS, walk.peek(4) - key));
            }
            branch(offset, 4);
            Walk.require(walk.position() - start <= Character.MAX_VALUE);
        }
    }

    private void branch(int offset, int width) {
        branches.add(offset);
        branches.add((walk.advance(width) << 1) | (width >> 2));
    }

    /** Branches wait until all statements are known. A switch counts each case from the one before. */
    private void fillBranches() {
        int target = 0;
        for (int i = 0; i < branches.size(); i += 2) {
            int offset = branches.get(i);
            int at = branches.get(i + 1) >> 1;
            int width = 2 << (branches.get(i + 1) & 1);
            int distance = width == 2 ? (short) walk.peekAt(at, 2) : walk.peekAt(at, 4);
            int from = (i > 0 && branches.get(i - 2) == offset) ? target : offset;
            target = places.code(ClassTags.BRANCHES, from, offset + distance);
            walk.putAt(at, width, target - offset);
            places.targets.set(target);
        }
    }

    private void handlers() {
        int first = 0;
        for (int count = walk.field(ClassTags.STRUCTURE, 2); count > 0; count--) {
            first = walk.put(2, places.code(ClassTags.BRANCHES, first, walk.peek(2)));
            int end = walk.put(2, places.code(ClassTags.BRANCHES, first, walk.peek(2)));
            places.targets.set(walk.put(2, places.code(ClassTags.BRANCHES, end, walk.peek(2))));
            references.code(Role.CLASS);
        }
    }
}
