package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Piece;
import io.refold.container.mixing.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a body into pieces for the context mixer, by each column's tag and by the look of the text. */
public final class PieceFinder {
    private static final int GRAIN = 1024;

    private final List<Piece> pieces = new ArrayList<>();
    private final int[] counts = new int[256];

    public List<Piece> pieces() {
        return pieces;
    }

    public void add(Slice column, int tag) {
        for (int at = 0; at < column.length(); at += GRAIN) {
            int length = Math.min(GRAIN, column.length() - at);
            Style style = style(column.slice(at, length));
            int stride = 0;
            if (style == Style.BINARY) {
                stride = stride(column.slice(at, Math.min(4 * GRAIN, column.length() - at)));
            }
            append(new Piece(style, style == Style.BINARY ? tag : 0, stride, length));
        }
    }

    private void append(Piece piece) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null
                && (pieces.size() == Piece.MAX_COUNT
                        || piece.length() < 64
                        || (last.style() == piece.style()
                                && last.label() == piece.label()
                                && last.stride() == piece.stride()))) {
            pieces.set(
                    pieces.size() - 1,
                    new Piece(last.style(), last.label(), last.stride(), last.length() + piece.length()));
        } else {
            pieces.add(piece);
        }
    }

    private Style style(Slice grain) {
        Arrays.fill(counts, 0);
        byte[] bytes = grain.array();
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
        long collisions = 0;
        int controls = 0;
        for (int octet = 0; octet < 256; octet++) {
            collisions += (long) counts[octet] * (counts[octet] - 1);
            controls += octet < ' ' && octet > 0 && octet != '\n' && octet != '\r' && octet != '\t' ? counts[octet] : 0;
        }
        if (length == GRAIN && collisions * 256 < (long) length * length * 104 / 100) {
            return Style.NOISE;
        } else if (marks * 100 > length
                && marks > 2 * high
                && (counts[' '] + counts['\n'] + counts['T'] + counts[0x81]) * 30 > length) {
            return Style.PAGE;
        }
        return (controls + 3 * (high + marks)) * 4 < length - counts[0] ? Style.TEXT : Style.BINARY;
    }

    private int stride(Slice sample) {
        byte[] bytes = sample.array();
        int best = 0;
        int bestScore = 0;
        for (int stride = 1; stride <= 48; stride++) {
            int score = 0;
            for (int at = sample.offset() + 48; at < sample.end(); at += 3) {
                score += Math.abs(bytes[at] - bytes[at - stride]) < 2 ? 1 : 0;
            }
            if (score > bestScore + bestScore / 8) {
                best = stride;
                bestScore = score;
            }
        }
        return best > 1 && bestScore > sample.length() / 20 ? best : 0;
    }
}
