package io.refold.container.format.classfile;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;
import java.util.Arrays;

/** Walks the tables of a method's local variables, most of which its descriptor and its code give away. */
final class Locals {
    private static final int FROM_START = 1;
    private static final int TO_END = 2;
    private static final int SAME_END = 4;
    private static final int OTHER_SLOT = 8;

    /** A variable is its start, its length, its name and its slot. */
    private static final int VARIABLE = 4;

    private final Walk walk;
    private final References references;
    private final Bytecode code;
    private final Ints variables = new Ints();

    /** By slot, where a parameter's type begins in the descriptor: 0 for {@code this}. */
    private final Ints parameters = new Ints();

    private Slice descriptor = Slice.EMPTY;
    private int ownType = NONE;
    private int thisName = NONE;

    /** For each name, one more than the descriptor and than the signature that it last had. */
    private int[] lastTypes = new int[0];

    Locals(Walk walk, References references, Bytecode code) {
        this.walk = walk;
        this.references = references;
        this.code = code;
    }

    void beginClass(Slice name) {
        ownType = references.speller.guess(Names.join("L", name, ";"));
        thisName = references.speller.guess(Names.join("this", Slice.EMPTY, ""));
    }

    void beginMethod(Slice methodDescriptor, boolean isStatic) {
        descriptor = methodDescriptor;
        references.speller.spend(descriptor.length());
        variables.clear();
        parameters.clear();
        if (!isStatic) {
            parameters.add(0);
        }
        for (int at = 1; at < descriptor.length() && Names.at(descriptor, at) != ')'; ) {
            for (int slots = Names.slots(Names.at(descriptor, at)); slots > 0; slots--) {
                parameters.add(at);
            }
            at = Names.typeEnd(descriptor, at);
        }
    }

    int parameterSlots() {
        return parameters.size();
    }

    /** Walks a LocalVariableTable. */
    void table() {
        Places places = code.places;
        int start = 0;
        int end = 0;
        int nextParameter = 0;
        for (int count = walk.field(ClassTags.LOCALS, 2); count > 0; count--) {
            int actualStart = walk.peek(2);
            int actualEnd = actualStart + walk.peekAt(walk.position() + 2, 2);
            int actualSlot = walk.peekAt(walk.position() + 8, 2);
            int flags = (actualStart == 0 ? FROM_START : 0)
                    | (actualEnd == places.end() ? TO_END : actualEnd == end ? SAME_END : 0)
                    | (actualSlot == likelySlot(Math.min(actualStart, places.end()), nextParameter) ? 0 : OTHER_SLOT);
            flags = walk.octet(ClassTags.LOCALS, flags);
            start = (flags & FROM_START) != 0 ? 0 : places.code(ClassTags.LOCAL_PLACES, start, actualStart);
            if ((flags & SAME_END) == 0) {
                end = (flags & TO_END) != 0 ? places.end() : places.code(ClassTags.LOCAL_PLACES, start, actualEnd);
            }
            int slot = (flags & OTHER_SLOT) == 0
                    ? likelySlot(start, nextParameter)
                    : walk.number(ClassTags.LOCAL_PLACES, actualSlot);
            int type = variable(start, end, slot & 0xFFFF);
            if (start == 0) {
                nextParameter = slot + Names.slots(Names.at(references.constants.text(type), 0));
            }
        }
    }

    /** Walks a LocalVariableTypeTable, which repeats some of the variables with their generic types. */
    void typeTable() {
        int index = 0;
        for (int count = walk.field(ClassTags.LOCALS, 2); count > 0; count--) {
            int skipped = walk.number(ClassTags.LOCALS, walk.isUnfolding() ? find(index) : 0) - 1;
            if (skipped < 0) {
                walk.copy(ClassTags.LOCAL_PLACES, 4);
                type(references.code(Role.LOCAL_NAME), 1, NONE);
                walk.field(ClassTags.LOCAL_PLACES, 2);
            } else {
                index += VARIABLE * skipped;
                walk.put(2, variables.get(index));
                walk.put(2, variables.get(index + 1));
                references.link(2, variables.get(index + 2));
                type(variables.get(index + 2), 1, NONE);
                walk.put(2, variables.get(index + 3));
                index += VARIABLE;
            }
        }
    }

    private int likelySlot(int start, int nextParameter) {
        return start == 0 ? nextParameter : code.storedBefore(start);
    }

    /** Returns the variable's type. */
    private int variable(int start, int end, int slot) {
        int typeStart = (start == 0 && slot < parameters.size()) ? parameters.get(slot) : -1;
        int guess = typeStart == 0 ? ownType : NONE;
        if (typeStart > 0) {
            int length = Names.typeEnd(descriptor, typeStart) - typeStart;
            guess = references.speller.guess(descriptor.slice(typeStart, length));
        }
        variables.add(walk.put(2, start));
        variables.add(walk.put(2, end - start));
        int name = references.code(Role.LOCAL_NAME, typeStart == 0 ? thisName : NONE);
        int type = type(name, 0, guess);
        variables.add(name);
        variables.add(walk.put(2, slot));
        return type;
    }

    /** Codes a descriptor (table 0) or a signature (1). Failing a better guess, it is the one that the name last had. */
    private int type(int name, int table, int guess) {
        int index = (2 * (name + 1)) + table;
        if (index >= lastTypes.length) {
            lastTypes = Arrays.copyOf(lastTypes, 2 * (index + 1));
        }
        int type = references.code(Role.LOCAL_TYPE, guess == NONE ? lastTypes[index] - 1 : guess);
        lastTypes[index] = type + 1;
        return type;
    }

    /** Returns one more than the number of variables from an index on that come before the next entry's, or 0. */
    private int find(int from) {
        int at = walk.position();
        for (int i = from; i < Math.min(variables.size(), from + (64 * VARIABLE)); i += VARIABLE) {
            if (variables.get(i) == walk.peekAt(at, 2)
                    && variables.get(i + 1) == walk.peekAt(at + 2, 2)
                    && variables.get(i + 3) == walk.peekAt(at + 8, 2)) {
                return ((i - from) / VARIABLE) + 1;
            }
        }
        return 0;
    }
}
