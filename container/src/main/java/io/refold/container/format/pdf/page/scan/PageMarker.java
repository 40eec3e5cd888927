package io.refold.container.format.pdf.page.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.format.pdf.page.Axis;
import io.refold.container.format.pdf.page.Operator;
import io.refold.container.format.pdf.page.PageMarks;
import io.refold.container.format.pdf.page.PageTransform;
import io.refold.container.format.pdf.page.Pen;
import io.refold.container.format.pdf.page.WriterStyle;
import io.refold.container.scan.Outcome;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags.PageTags;

/** Turns the operators of a page into marked text and numbers. It knows no grammar, so any bytes will do. */
final class PageMarker {
    /** Spacing that moves on by more thousandths of an em than this is a gap between words. */
    private static final int WIDEST_KERN = 150;

    /** Positions stay below this, so that their differences fit a varint. */
    private static final long MAX_POSITION = 1L << 59;

    private static final int MAX_WHOLE_DIGITS = 8;
    private static final long NO_NUMBER = Long.MIN_VALUE;

    /** For each first letter of an operator, a bit for each operator that begins with it. */
    private static final char[] OPERATORS = operatorsByLetter();

    private final byte[] text;
    private final int end;
    private final WriterStyle style;
    private final ByteSink payload;
    private final PageTransform transform;
    private final ColumnSink columns = new ColumnSink();
    private final ByteSink gaps;
    private final ByteSink[] moves = new ByteSink[Pen.AXES];
    private final ByteSink[] selectors = new ByteSink[Pen.AXES];
    private final Pen pen = new Pen();
    private final long[] positions = new long[6];
    private int copied;
    private long gap;
    private int firstContentId = -1;
    private int contentId;

    /** What the latest parse found. */
    private long parsed;

    PageMarker(Slice page, PageTransform transform) {
        this.transform = transform;
        text = page.array();
        end = page.end();
        style = StyleSurvey.of(page);
        payload = new ByteSink(page.length() / 2);
        boolean inColumns = transform.readsColumns();
        gaps = columns.of(PageTags.GAPS);
        for (int axis = 0; axis < Pen.AXES; axis++) {
            moves[axis] = columns.of(PageTags.MOVES + (inColumns ? axis : 0));
            selectors[axis] = inColumns && Pen.draws(axis) ? columns.of(PageTags.SELECTORS) : payload;
        }
        copied = page.offset();
        for (int at = copied; at < end; at = Math.max(at + 1, copied)) {
            int octet = text[at] & 0xFF;
            if (octet == ')') {
                markSpacing(at);
            } else if (octet == '<') {
                markHex(at);
            } else if (octet == '/') {
                markContentId(at);
            } else if (OPERATORS[octet] != 0) {
                markOperator(at, OPERATORS[octet]);
            } else if (PageMarks.isMark(octet)) {
                mark(at, PageMarks.ESCAPE, at);
            }
        }
        payload.put(text, copied, end - copied);
    }

    Slice payload() {
        return payload.slice();
    }

    /** Returns the length of the payload and the numbers together. */
    int length() {
        return payload.size()
                + columns.columns().stream()
                        .mapToInt(column -> column.bytes().length())
                        .sum();
    }

    Outcome outcome() {
        ByteSink recipe = new ByteSink().put(style.toByte()).putVarint(Math.max(firstContentId, 0));
        if (transform.readsColumns()) {
            return Outcome.unfolded(transform, recipe.slice(), columns);
        }
        return Outcome.unfolded(
                transform, recipe.putCounted(gaps.slice()).put(moves[0].slice()).toArray(), new byte[0]);
    }

    private void mark(int from, int mark, int to) {
        payload.put(text, copied, from - copied).put(mark);
        copied = to;
    }

    private void markSpacing(int close) {
        int open = parseSpacing(close, '(');
        if (open > 0) {
            mark(close, parsed < -WIDEST_KERN ? PageMarks.GAP : PageMarks.KERN, open + 1);
            putSpacing();
        }
    }

    /** Parses the integer between two strings, and returns where the second opens, or -1. */
    private int parseSpacing(int close, char opener) {
        int start = close + 1 < end && text[close + 1] == '-' ? close + 2 : close + 1;
        int open = Ascii.skipDigits(text, start, end);
        int amount = Ascii.plainNumber(text, start, open);
        boolean negative = start > close + 1;
        parsed = negative ? -amount : amount;
        return amount >= (negative ? 1 : 0) && open < end && text[open] == opener ? open : -1;
    }

    private void putSpacing() {
        if (parsed < -WIDEST_KERN) {
            gaps.putSigned(parsed - gap);
            gap = parsed;
        } else {
            payload.putSigned(parsed);
        }
    }

    private void markHex(int firstOpen) {
        int open = firstOpen;
        int close = findClose(open);
        if (close < 0) {
            return;
        }
        mark(open, PageMarks.HEX, open);
        while (close > 0) {
            for (int at = open + 1; at < close; ) {
                int glyph = 0;
                for (int i = style.glyphDigits(); i > 0; i--, at++) {
                    // Of the hex digits, only letters have bit 6, and their low bits count from 1.
                    int digit = (text[at] & 15) + 9 * (text[at] >> 6);
                    glyph = (glyph << 4) | digit;
                }
                payload.putVarint(PageMarks.HEX_GLYPH + glyph);
            }
            copied = close + 1;
            open = parseSpacing(close, '<');
            close = open < 0 ? -1 : findClose(open);
            if (close > 0) {
                payload.put(parsed < -WIDEST_KERN ? PageMarks.HEX_GAP : PageMarks.HEX_KERN);
                putSpacing();
            }
        }
        payload.put(PageMarks.HEX_END);
    }

    /** Returns where a string of whole glyphs in the page's style closes, or -1. */
    private int findClose(int open) {
        int letterA = style.lowerCase() ? 'a' : 'A';
        int at = open + 1;
        while (at < end && (Ascii.isDigit(text[at]) || (text[at] >= letterA && text[at] < letterA + 6))) {
            at++;
        }
        boolean wholeGlyphs = ((at - open - 1) & (style.glyphDigits() - 1)) == 0;
        return at < end && text[at] == '>' && wholeGlyphs ? at : -1;
    }

    private void markContentId(int at) {
        if (at + 1 < end && text[at + 1] == 'M' && Bytes.startsWith(text, at, end, PageMarks.CONTENT_ID.array())) {
            int start = at + PageMarks.CONTENT_ID.length();
            int numberEnd = Ascii.skipDigits(text, start, end);
            int id = Ascii.plainNumber(text, start, numberEnd);
            if (id >= 0 && (firstContentId < 0 || id == contentId)) {
                firstContentId = firstContentId < 0 ? id : firstContentId;
                contentId = id + 1;
                mark(at, PageMarks.NEXT_CONTENT_ID, numberEnd);
            }
        }
    }

    private void markOperator(int at, int candidates) {
        if (at > copied && !Ascii.isSpace(text[at - 1])) {
            return;
        }
        int wordEnd = Syntax.skipRegular(text, at, Math.min(at + 3, end));
        for (int rest = candidates; rest != 0; rest &= rest - 1) {
            int index = Integer.numberOfTrailingZeros(rest);
            Operator operator = Operator.ALL.get(index);
            byte[] word = operator.text().array();
            if (word.length == wordEnd - at && word[word.length - 1] == text[wordEnd - 1]) {
                int start = parseCoordinates(operator, at);
                if (start >= 0) {
                    mark(start, PageMarks.OPERATOR + index, wordEnd);
                    putPositions(operator);
                }
                return;
            }
        }
    }

    /** Works back from an operator, and returns where its coordinates begin, or -1. */
    private int parseCoordinates(Operator operator, int operatorAt) {
        int at = operatorAt;
        for (int i = operator.coordinates() - 1; i >= 0; i--) {
            if (at <= copied || text[at - 1] != ' ') {
                return -1;
            }
            at = parseNumberBefore(at - 1);
            positions[i] = parsed + pen.base(operator, i);
            if (parsed == NO_NUMBER || Math.abs(positions[i]) > MAX_POSITION) {
                return -1;
            }
        }
        return at;
    }

    /** Parses a number that is spelt in the page's style, and returns where it begins. */
    private int parseNumberBefore(int numberEnd) {
        int point = Ascii.skipDigitsBack(text, copied, numberEnd) - 1;
        boolean pointed = point >= copied && text[point] == '.';
        int decimals = pointed ? numberEnd - point - 1 : 0;
        int wholeEnd = pointed ? point : numberEnd;
        int start = Ascii.skipDigitsBack(text, copied, wholeEnd);
        boolean bare = style.barePoint() && pointed;
        int whole = start == wholeEnd && bare ? 0 : Ascii.plainNumber(text, start, wholeEnd);
        parsed = NO_NUMBER;
        if (whole < 0
                || wholeEnd - start > MAX_WHOLE_DIGITS
                || (whole == 0 && bare && start < wholeEnd)
                || decimals < Math.max(style.minDecimals(), pointed ? 1 : 0)
                || decimals > WriterStyle.DECIMALS
                || (decimals > style.minDecimals() && text[numberEnd - 1] == '0')) {
            return start;
        }
        long fraction = pointed ? Ascii.number(text, point + 1, numberEnd) : 0;
        long size = whole * WriterStyle.powerOfTen(WriterStyle.DECIMALS)
                + fraction * WriterStyle.powerOfTen(WriterStyle.DECIMALS - decimals);
        boolean negative = size > 0 && start > copied && text[start - 1] == '-';
        parsed = negative ? -size : size;
        return negative ? start - 1 : start;
    }

    private void putPositions(Operator operator) {
        if (operator.coordinates() == 0) {
            pen.move(operator, 0, 0);
            pen.move(operator, 1, 0);
        }
        for (int i = 0; i < operator.coordinates(); i++) {
            int number = Pen.axisOf(operator, i);
            Axis axis = pen.axis(number);
            int index = axis.find(positions[i]);
            if (index >= 0) {
                selectors[number].put(PageMarks.RECENT + index);
            } else {
                long move = positions[i] - axis.get(0);
                int exponent = 0;
                for (; exponent < WriterStyle.DECIMALS && move % 10 == 0; exponent++) {
                    move /= 10;
                }
                selectors[number].put(exponent);
                moves[number].putSigned(move);
            }
            axis.promote(index >= 0 ? index : Axis.SIZE - 1, positions[i]);
            pen.move(operator, i, positions[i]);
        }
    }

    private static char[] operatorsByLetter() {
        char[] table = new char[256];
        for (int i = 0; i < Operator.ALL.size(); i++) {
            table[Operator.ALL.get(i).text().array()[0]] |= (char) (1 << i);
        }
        return table;
    }
}
