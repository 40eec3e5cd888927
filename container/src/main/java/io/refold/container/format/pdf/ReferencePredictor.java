package io.refold.container.format.pdf;

/** Guesses the object that a reference points to. Writers number objects as they go, so it is near one seen lately. */
public final class ReferencePredictor {
    public static final int GUESSES = 3;

    private static final int KEY_BITS = 10;

    /** The last reference after each name, plus one. */
    private final long[] byKey = new long[1 << KEY_BITS];

    private int key;
    private long object;
    private long previous;

    public long object() {
        return object;
    }

    public void beginObject(long number) {
        object = number;
    }

    /** Takes note of the last name in the text since the previous reference or mark, if it has one. */
    public void passText(byte[] text, int from, int to) {
        int slash = to - 1;
        while (slash >= from && text[slash] != '/') {
            slash--;
        }
        if (slash >= from) {
            int hash = 0;
            for (int at = slash + 1; at < to && Syntax.isRegular(text[at]); at++) {
                hash = (hash + (text[at] & 0xFF)) * 0x9E3779B1;
            }
            key = hash >>> (Integer.SIZE - KEY_BITS);
        }
    }

    /** Returns the last reference after the same name, the current object, or the previous reference. */
    public long guess(int which) {
        return which == 2 ? previous : which == 0 && byKey[key] != 0 ? byKey[key] - 1 : object;
    }

    public void passReference(long number) {
        byKey[key] = number + 1;
        previous = number;
    }
}
