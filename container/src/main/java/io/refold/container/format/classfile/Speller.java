package io.refold.container.format.classfile;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Walk;

/** The one part of a class's walk that differs by direction: how constants are spelled, and tied to pool indexes. */
public abstract class Speller {
    /** Modified UTF-8 has no bytes from here up, so they stand for the abbreviations. */
    protected static final int FIRST_ABBREVIATION = 0xFD;

    /** A class may spell this many bytes for each of its own, which bounds the work of folding. */
    private static final int MAX_SPELLED = 64;

    protected final Constants constants = new Constants();

    /** The class's own name, that of its outermost class, and its package with the last slash. */
    protected final Slice[] abbreviations = {Slice.EMPTY, Slice.EMPTY, Slice.EMPTY};

    private long allowance;

    protected Speller(int classLength) {
        allowance = (long) MAX_SPELLED * classLength;
    }

    /** Returns the constant that the next bytes name. Folding does not know yet, and says {@link Constants#NONE}. */
    protected abstract int peek(int width);

    /** Moves past a reference to a constant, or to none. */
    protected abstract void link(int width, int constant);

    /** Codes all that a constant is made of. Folding is given only its tag. */
    protected abstract int spell(int column, int tag, int constant);

    /** Counts bytes of text that are handled against the allowance. */
    protected final void spend(int length) {
        allowance -= length;
        Walk.require(allowance >= 0);
    }

    final void abbreviate(Slice name) {
        int simple = Names.lastIndex(name, '/') + 1;
        int outermost = Math.min(simple + 1, name.length());
        while (outermost < name.length() && Names.at(name, outermost) != '$') {
            outermost++;
        }
        abbreviations[0] = name;
        abbreviations[1] = name.slice(0, outermost);
        abbreviations[2] = name.slice(0, simple);
    }

    /** Returns the constant for a text that is only a guess. */
    final int guess(Slice text) {
        spend(text.length());
        return constants.ofText(text, 0);
    }

    /** Returns the name that the class's source file most likely has. */
    final int sourceFile() {
        return guess(Names.join("", abbreviations[1].from(abbreviations[2].length()), ".java"));
    }
}
