package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Piece;
import io.refold.container.mixing.Style;
import io.refold.container.transform.Column;
import io.refold.container.transform.Tags;
import io.refold.container.transform.Tags.DatasetTags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a body into pieces for the context mixer. A column's tag says what it holds. The text joins the payloads of all
 * formats, so each <i>grain</i> of it is known by its look, which also finds a format inside one that has no reader.
 */
public final class PieceFinder {
    /** Enough bytes to count on, and few enough to find a short member of a tar. */
    private static final int GRAIN = 1024;

    /** A piece's header takes about four bytes, which fewer bytes than this do not earn back. */
    private static final int SHORTEST = 64;

    /** Each distance costs a pass over the sample, and wider records are rare. */
    private static final int MAX_STRIDE = 48;

    private final Runnable checkCancelled;
    private final List<Piece> pieces = new ArrayList<>();
    private final int[] counts = new int[256];
    private int stride;

    public PieceFinder(Runnable checkCancelled) {
        this.checkCancelled = checkCancelled;
    }

    /** Returns pieces that cover all that was added. */
    public List<Piece> pieces() {
        return pieces;
    }

    public void add(Slice column, int tag) {
        for (int at = 0; at < column.length(); at += GRAIN) {
            checkCancelled.run();
            int length = Math.min(GRAIN, column.length() - at);
            Style style = style(look(column.slice(at, length)), tag);
            stride = switch (style) {
                case BINARY -> stride(column.slice(at, Math.min(4 * GRAIN, column.length() - at)));
                case FIELDS -> tag >= Column.FIRST_FIELDS ? 1 : 0;
                default -> 0;
            };
            append(new Piece(style, style == Style.TEXT ? 0 : tag, stride, length));
        }
    }

    private static Style style(Style look, int tag) {
        if (tag == Column.TEXT || tag == DatasetTags.STRINGS || look == Style.NOISE) {
            return look;
        } else if (tag == Column.RECIPES && look == Style.TEXT) {
            return Style.TEXT;
        } else if (tag >= Column.FIRST_WORDS && tag < Column.FIRST_FIELDS) {
            return Style.NAMES;
        }
        return tag < Tags.BETWEEN_TABLES ? Style.FIELDS : Style.BINARY;
    }

    private void append(Piece piece) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && (pieces.size() == Piece.MAX_COUNT || piece.length() < SHORTEST || alike(last, piece))) {
            pieces.set(
                    pieces.size() - 1,
                    new Piece(last.style(), last.label(), last.stride(), last.length() + piece.length()));
        } else {
            pieces.add(piece);
        }
    }

    private static boolean alike(Piece one, Piece other) {
        return one.style() == other.style() && one.label() == other.label() && one.stride() == other.stride();
    }

    private Style look(Slice grain) {
        Arrays.fill(counts, 0);
        byte[] bytes = grain.array();
        // Bytes from 0x80 that follow ASCII: the marks of a page, and others that do not begin a character of UTF-8.
        int marks = 0;
        int high = 0;
        for (int at = grain.offset(); at < grain.end(); at++) {
            int octet = bytes[at] & 0xFF;
            counts[octet]++;
            if (octet >= 0x80 && at > grain.offset() && at + 1 < grain.end() && bytes[at - 1] >= 0) {
                marks += octet > 0x80 && octet <= 0x90 ? 1 : 0;
                high += octet > 0x90 && (octet < 0xC2 || (bytes[at + 1] & 0xC0) != 0x80) ? 1 : 0;
            }
        }
        int length = grain.length();
        int separators = counts[' '] + counts['\n'] + counts['\r'] + counts['T'];
        // A PDF page has a mark and a separator in each hundred bytes, more marks than other high bytes, and the end of
        // an operand or operator in each thirty. Binary data meets one of these by chance, but hardly all.
        if (length == GRAIN && isFlat(length)) {
            return Style.NOISE;
        } else if (marks * 100 > length
                && marks > 2 * high
                && separators * 100 > length
                && (separators + counts[0x81]) * 30 > length) {
            return Style.PAGE;
        }
        // Text may be a quarter controls, or a twelfth bytes that are no UTF-8. Zeros are padding, and do not count.
        return (controls() + 3 * (high + marks)) * 4 < length - counts[0] ? Style.TEXT : Style.BINARY;
    }

    /** Tells whether two of the counted bytes are equal hardly more often than by chance. */
    private boolean isFlat(int length) {
        long collisions = 0;
        for (int count : counts) {
            collisions += (long) count * (count - 1);
        }
        // Chance gives one pair in 256, and strays by about 2% in a grain.
        return collisions * 256 < (long) length * length * 104 / 100;
    }

    private int controls() {
        int controls = 0;
        for (int octet = 1; octet < ' '; octet++) {
            controls += octet == '\n' || octet == '\r' || octet == '\t' ? 0 : counts[octet];
        }
        return controls;
    }

    /** Returns the distance at which bytes are most alike, or 0. The last grain's has a head start, to save pieces. */
    private int stride(Slice sample) {
        byte[] bytes = sample.array();
        int best = 0;
        int bestScore = 0;
        for (int distance = 1; distance <= MAX_STRIDE; distance++) {
            int score = 0;
            for (int at = sample.offset() + MAX_STRIDE; at < sample.end(); at += 3) {
                score += Math.abs(bytes[at] - bytes[at - distance]) < 2 ? 1 : 0;
            }
            score += distance == Math.max(stride, 1) ? score / 4 : 0;
            // The multiples of a stride score as well as it does, so a longer distance has to be clearly better.
            if (score > bestScore + bestScore / 8) {
                best = distance;
                bestScore = score;
            }
        }
        // A third of the bytes were compared, so this asks that 15% of those be alike; chance gives about 1%.
        return (best > 1 && bestScore > sample.length() / 20) ? best : 0;
    }
}
