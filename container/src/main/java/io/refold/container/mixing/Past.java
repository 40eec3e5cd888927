package io.refold.container.mixing;

/** What a lane has just coded, for the styles to make contexts of. */
final class Past {
    /** About how long a guess and a spelling take, where following a match takes 1. */
    static final int GUESS_WORK = 10;

    static final int SPELLING_WORK = 50;

    final Matches matches;

    /** The work done in this round. */
    int work;

    Piece piece = new Piece(Style.TEXT, 0, 0, 0);

    /** The last 16 bytes, the latest lowest. */
    long older;

    long newer;

    /** The next byte's place in the window and in its piece. */
    int position;

    int offset;

    /** The bytes that last followed each byte, and each two. */
    private final int[] afterOne = new int[256];

    private final char[] afterTwo = new char[1 << 16];

    Past(Matches matches) {
        this.matches = matches;
    }

    void add(int octet) {
        int one = (int) newer & 0xFF;
        int two = (int) newer & 0xFFFF;
        afterOne[one] = (afterOne[one] << 8) | octet;
        afterTwo[two] = (char) ((afterTwo[two] << 8) | octet);
        older = (older << 8) | (newer >>> 56);
        newer = (newer << 8) | octet;
        work++;
        position++;
        offset++;
    }

    /** Returns the last one to eight bytes. */
    long last(int count) {
        return newer & (-1L >>> (64 - 8 * count));
    }

    int behind(int distance) {
        return matches.behind(position, distance);
    }

    int afterOne() {
        return afterOne[(int) newer & 0xFF];
    }

    int afterTwo() {
        return afterTwo[(int) newer & 0xFFFF];
    }
}
