package io.refold.container.format.pdf.page;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.PageTags;

/** Writes out the marked text of one page. */
final class PageExpander {
    private final ByteSource source;
    private final ByteSource gaps;
    private final ByteSource[] moves = new ByteSource[Pen.AXES];
    private final ByteSource[] selectors = new ByteSource[Pen.AXES];
    private final FixedSink sink;
    private final WriterStyle style;
    private final Pen pen = new Pen();
    private long gap;
    private long contentId;

    PageExpander(Parts parts, boolean inColumns, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        style = WriterStyle.fromByte(recipe.get());
        contentId = recipe.getVarint();
        source = new ByteSource(parts.payload());
        gaps = inColumns ? parts.columns().of(PageTags.GAPS) : new ByteSource(recipe.takeCounted());
        for (int axis = 0; axis < Pen.AXES; axis++) {
            moves[axis] = inColumns ? parts.columns().of(PageTags.MOVES + axis) : recipe;
            selectors[axis] = inColumns && Pen.draws(axis) ? parts.columns().of(PageTags.SELECTORS) : source;
        }
        sink = new FixedSink(output);
    }

    void expand() {
        while (source.remaining() > 0) {
            int octet = source.get();
            if (!PageMarks.isMark(octet)) {
                sink.put(octet);
                continue;
            }
            switch (octet) {
                case PageMarks.ESCAPE -> sink.put(source.get());
                case PageMarks.GAP -> putSpacing(')', nextGap(), '(');
                case PageMarks.KERN -> putSpacing(')', source.getSigned(), '(');
                case PageMarks.HEX -> putHex();
                case PageMarks.NEXT_CONTENT_ID -> {
                    sink.put(PageMarks.CONTENT_ID);
                    sink.putDecimal(contentId++);
                }
                default -> putOperation(Operator.ALL.get(octet - PageMarks.OPERATOR));
            }
        }
        sink.requireFull();
    }

    private long nextGap() {
        gap += gaps.getSigned();
        return gap;
    }

    private void putSpacing(char close, long amount, char open) {
        sink.put(close);
        if (amount < 0) {
            sink.put('-');
        }
        sink.putDecimal(Math.abs(amount));
        sink.put(open);
    }

    private void putHex() {
        sink.put('<');
        int most = PageMarks.HEX_GLYPH + (1 << (4 * style.glyphDigits())) - 1;
        for (int code = source.getVarint(most); code != PageMarks.HEX_END; code = source.getVarint(most)) {
            if (code >= PageMarks.HEX_GLYPH) {
                style.putGlyph(sink, code - PageMarks.HEX_GLYPH);
            } else {
                putSpacing('>', code == PageMarks.HEX_GAP ? nextGap() : source.getSigned(), '<');
            }
        }
        sink.put('>');
    }

    private void putOperation(Operator operator) {
        if (operator.coordinates() == 0) {
            pen.move(operator, 0, 0);
            pen.move(operator, 1, 0);
        }
        for (int i = 0; i < operator.coordinates(); i++) {
            int number = Pen.axisOf(operator, i);
            Axis axis = pen.axis(number);
            int selector = selectors[number].getVarint(PageMarks.RECENT + Axis.SIZE - 1);
            boolean recent = selector >= PageMarks.RECENT;
            long position = recent
                    ? axis.get(selector - PageMarks.RECENT)
                    : axis.get(0) + moves[number].getSigned() * WriterStyle.powerOfTen(selector);
            axis.promote(recent ? selector - PageMarks.RECENT : Axis.SIZE - 1, position);
            style.putNumber(sink, position - pen.base(operator, i));
            sink.put(' ');
            pen.move(operator, i, position);
        }
        sink.put(operator.text());
    }
}
