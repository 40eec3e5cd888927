package io.refold.container.format.font.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.font.Operators;
import io.refold.container.transform.Walk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the INDEXes of a CFF font lie, as Adobe's Technical Note 5176 lays it out. A broken font is a refusal. */
final class CffFont {
    private static final int ESCAPED = 256;
    private static final int CHARSTRINGS = 17;
    private static final int PRIVATE = 18;
    private static final int SUBROUTINES = 19;
    private static final int FONT_DICTS = ESCAPED + 36;
    private static final int FONT_SELECTOR = ESCAPED + 37;
    private static final int MAX_FONT_DICTS = 256;
    private static final int MAX_DICT = 4 << 10;

    final CffIndex strings;
    final CffIndex globals;
    final CffIndex glyphs;

    /** The subroutines of each font dict. */
    final List<@Nullable CffIndex> locals = new ArrayList<>();

    private final Slice font;
    private final int selector;

    CffFont(Slice font) {
        this.font = font;
        CffIndex tops =
                CffIndex.at(font, CffIndex.at(font, CffIndex.read(font, 2, 1)).end());
        strings = CffIndex.at(font, tops.end());
        globals = CffIndex.at(font, strings.end());
        Slice top = tops.entry(0);
        glyphs = CffIndex.at(font, operand(top, CHARSTRINGS, 0));
        selector = operand(top, FONT_SELECTOR, 0);
        if (operand(top, FONT_DICTS, 0) < 0) {
            locals.add(subroutines(top));
        } else {
            CffIndex dicts = CffIndex.at(font, operand(top, FONT_DICTS, 0));
            for (int i = 0; i < Math.min(dicts.count(), MAX_FONT_DICTS); i++) {
                locals.add(subroutines(dicts.entry(i)));
            }
        }
    }

    /** Returns each glyph's font dict. */
    int[] dictsOfGlyphs() {
        int[] dicts = new int[glyphs.count()];
        boolean ranges = selector >= 0 && CffIndex.read(font, selector, 1) != 0;
        for (int glyph = 0, range = selector + 3; glyph < dicts.length && selector >= 0; glyph++) {
            while (ranges && CffIndex.read(font, range + 3, 2) <= glyph) {
                range += 3;
            }
            dicts[glyph] = CffIndex.read(font, ranges ? range + 2 : selector + 1 + glyph, 1);
        }
        return dicts;
    }

    private @Nullable CffIndex subroutines(Slice dict) {
        int start = operand(dict, PRIVATE, 0);
        int length = operand(dict, PRIVATE, 1);
        if (start < 0 || length < 0 || length > font.length() - start) {
            return null;
        }
        int offset = operand(font.slice(start, length), SUBROUTINES, 0);
        return offset <= 0 ? null : CffIndex.at(font, start + offset);
    }

    /** Returns an operator's last operand (0) or the one before (1), or -1 if the dict lacks the operator. */
    private static int operand(Slice dict, int wanted, int back) {
        Walk.require(dict.length() <= MAX_DICT);
        int[] operands = {-1, -1};
        for (int at = 0; at < dict.length(); ) {
            int first = CffIndex.read(dict, at++, 1);
            int value = 0;
            if (first == 29) {
                value = CffIndex.read(dict, at, 4);
                at += 4;
            } else if (first == 30) {
                for (int digits = 0; (digits & 15) != 15; at++) {
                    digits = CffIndex.read(dict, at, 1);
                }
            } else if (Operators.numberLength(first) > 0) {
                value = HintMasks.number(dict, at - 1);
                at += Operators.numberLength(first) - 1;
            } else if ((first == Operators.ESCAPE ? ESCAPED + CffIndex.read(dict, at++, 1) : first) == wanted) {
                return operands[back];
            }
            operands[1] = operands[0];
            operands[0] = value;
        }
        return -1;
    }
}
