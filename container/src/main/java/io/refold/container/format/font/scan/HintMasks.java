package io.refold.container.format.font.scan;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.format.font.Operators;
import io.refold.container.transform.Walk;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds how long the hint masks of each charstring are. That depends on how many stems the glyph has declared, perhaps
 * in subroutines, so the glyphs are run. A wrong length costs only bytes.
 */
final class HintMasks {
    private static final int MAX_DEPTH = 10;
    private static final int MAX_LENGTH = 12;

    private final CffFont font;
    private final Map<Integer, byte[]> byIndexStart = new HashMap<>();
    private long patience;
    private boolean done;

    private @Nullable CffIndex locals;
    private int stems;
    private int operands;
    private int lastOperand;

    HintMasks(CffFont font) {
        this.font = font;
        patience = 16L * font.glyphs.font().length();
    }

    /** Returns the number that begins at an index of a charstring or a dict. */
    static int number(Slice bytes, int at) {
        int first = CffIndex.read(bytes, at, 1);
        int length = Operators.numberLength(first);
        return Operators.number(
                first,
                length > 1 ? CffIndex.read(bytes, at + 1, 1) : 0,
                length > 2 ? CffIndex.read(bytes, at + 2, 1) : 0);
    }

    /** The jobs of a font's INDEXes share one of these, and the first to ask does the work. */
    synchronized FontTransform.Survey of(CffIndex index) {
        if (!done) {
            done = true;
            try {
                runGlyphs();
            } catch (Refusal brokenFont) {
                // The lengths found so far still serve.
            }
        }
        return new FontTransform.Survey(new int[0], lengths(index));
    }

    private void runGlyphs() {
        int[] dicts = font.dictsOfGlyphs();
        for (int glyph = 0; glyph < dicts.length; glyph++) {
            locals = dicts[glyph] < font.locals.size() ? font.locals.get(dicts[glyph]) : null;
            stems = 0;
            operands = 0;
            run(font.glyphs, glyph, 0);
        }
    }

    private void run(CffIndex index, int number, int depth) {
        Slice code = index.entry(number);
        patience -= code.length() + 1;
        Walk.require(depth <= MAX_DEPTH && patience > 0);
        for (int at = 0; at < code.length(); ) {
            int first = code.array()[code.offset() + at] & 0xFF;
            if (Operators.numberLength(first) > 0) {
                lastOperand = number(code, at);
                operands++;
                at += Operators.numberLength(first);
                continue;
            }
            at += first == Operators.ESCAPE ? 2 : 1;
            if (first == Operators.CALL || first == Operators.CALL_GLOBAL) {
                operands--;
                call(first == Operators.CALL ? locals : font.globals, lastOperand, depth);
            } else if (first != Operators.RETURN) {
                stems += Operators.isStem(first) ? Math.max(operands, 0) / 2 : 0;
                operands = 0;
            }
            if (Operators.isMask(first)) {
                int length = Math.min((stems + 7) / 8, MAX_LENGTH);
                lengths(index)[number] = (byte) length;
                at += length;
            }
        }
    }

    private void call(@Nullable CffIndex subroutines, int biased, int depth) {
        int count = subroutines == null ? 0 : subroutines.count();
        int number = biased + (count < 1240 ? 107 : count < 33_900 ? 1131 : 32_768);
        if (subroutines != null && number >= 0 && number < count) {
            run(subroutines, number, depth + 1);
        }
    }

    private byte[] lengths(CffIndex index) {
        return byIndexStart.computeIfAbsent(index.start(), start -> new byte[index.count()]);
    }
}
