package io.refold.container.format.pdf;

/** The bytes that stand for something else in the payload of a body or an object stream. */
public final class Marks {
    /** This mark and the next two stand for "N 0 R". A signed varint follows: N less a guess of {@link ReferencePredictor}. */
    public static final int REFERENCE = 1;

    /** An object begins. A signed varint follows: its number less the previous object's, less one. */
    public static final int OBJECT = 4;

    /** The next byte is text. */
    public static final int ESCAPE = 5;

    /** The length of the next stream. A byte follows: how many bytes before "endstream" do not count. */
    public static final int NEXT_LENGTH = 6;

    /** The same for the previous stream. */
    public static final int PREVIOUS_LENGTH = 7;

    /** {@link #STREAM_TAG} follows, then unchanged bytes up to and including "endstream". */
    public static final int STREAM = 8;

    /** Makes a pair that is rare enough for a detector to look for. */
    public static final int STREAM_TAG = 0xF6;

    /** The length of {@link #STREAM} with its tag. */
    public static final int STREAM_LENGTH = 2;

    private Marks() {}

    public static boolean isMark(int octet) {
        return octet >= REFERENCE && octet <= STREAM;
    }
}
