package io.refold.archive.tar;

/** What a member is. The index stores the numbers. */
public enum Kind {
    FILE(0, '0'),
    HARD_LINK(1, '1'),
    SYMBOLIC_LINK(2, '2'),
    CHARACTER_DEVICE(3, '3'),
    BLOCK_DEVICE(4, '4'),
    FOLDER(5, '5'),
    FIFO(6, '6'),

    /** A file of its own with the bytes of an earlier one. To tar it is a hard link. */
    COPY(7, '1'),

    /** A file that could not be read to its end, and is padded with zeros. Only the index tells it from a whole one. */
    TORN(8, '0');

    public final int number;
    final byte typeFlag;

    Kind(int number, char typeFlag) {
        this.number = number;
        this.typeFlag = (byte) typeFlag;
    }

    /** Tells whether the member's bytes follow its header. */
    public boolean hasData() {
        return this == FILE || this == TORN;
    }

    public boolean isDevice() {
        return this == CHARACTER_DEVICE || this == BLOCK_DEVICE;
    }

    /** Tells whether the member's bytes are those of the member that its link names. */
    public boolean sharesData() {
        return this == HARD_LINK || this == COPY;
    }
}
