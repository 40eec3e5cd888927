package io.refold.container.format.classfile;

import io.refold.container.transform.Walk;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The offsets in one method's code that matter. Branches, lines and scopes mostly begin at a statement, and are coded
 * by counting statements, which gives few and small numbers. Other offsets are coded by counting instructions.
 */
final class Places {
    /** What a branch or handler leads to, which is where stack map frames stand. */
    final BitSet targets = new BitSet();

    private final Walk walk;
    private final Ints instructions = new Ints();
    private final Ints statements = new Ints();

    /** For each offset, how many instructions and statements begin before it. */
    private char[] instructionsBefore = new char[0];

    private char[] statementsBefore = new char[0];
    private int end;

    Places(Walk walk) {
        this.walk = walk;
    }

    void clear() {
        targets.clear();
        instructions.clear();
        statements.clear();
        end = -1;
    }

    /** Notes the next instruction. The end of the code counts as one more, and as a statement. */
    void add(int offset, boolean beginsStatement) {
        Walk.require(offset <= Character.MAX_VALUE);
        if (offset >= instructionsBefore.length) {
            instructionsBefore = Arrays.copyOf(instructionsBefore, (2 * offset) + 64);
            statementsBefore = Arrays.copyOf(statementsBefore, instructionsBefore.length);
        }
        while (end < offset) {
            instructionsBefore[++end] = (char) instructions.size();
            statementsBefore[end] = (char) statements.size();
        }
        instructions.add(offset);
        if (beginsStatement) {
            statements.add(offset);
        }
    }

    int end() {
        return end;
    }

    /** Returns where the instruction before an offset begins, or 0. */
    int previous(int offset) {
        return instructions.get(Math.max(instructionsBefore[offset] - 1, 0));
    }

    /** Codes an offset by its distance from another, which must have come from here. */
    int code(int tag, int from, int actual) {
        int distance = 0;
        if (walk.isUnfolding()) {
            Walk.require(actual >= 0 && actual <= end);
            distance = statements.get(statementsBefore[actual]) == actual
                    ? 2 * Walk.zigzag(statementsBefore[actual] - statementsBefore[from])
                    : (2 * Walk.zigzag(instructionsBefore[actual] - instructionsBefore[from])) + 1;
        }
        distance = walk.number(tag, distance);
        int steps = Walk.unzigzag(distance >>> 1);
        return (distance & 1) == 0
                ? statements.get(statementsBefore[from] + steps)
                : instructions.get(instructionsBefore[from] + steps);
    }
}
