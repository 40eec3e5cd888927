package io.refold.container.format.font;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes charstrings, and CFF and Type 1 fonts of them. */
final class PostScriptFonts {
    private PostScriptFonts() {}

    /** Each glyph declares nine stems, eight of them in the global subroutine, so its mask has two bytes. */
    static List<byte[]> glyphs(long seed, int count) {
        Random random = new Random(seed);
        List<byte[]> glyphs = new ArrayList<>();
        for (int glyph = 0; glyph < count; glyph++) {
            ByteSink code = numbers(new ByteSink(), -107).put(Operators.CALL_GLOBAL);
            numbers(code, 30, 80).put(Operators.HINT_MASK).put(0xFF).put(0x80);
            int[][] moves = Outlines.moves(random, 3 * (3 + random.nextInt(12)), false);
            for (int i = 0; i < moves[0].length; i++) {
                numbers(code, moves[0][i], moves[1][i]);
                if (i % 3 == 2) {
                    code.put(i % 2 == 0 ? Operators.LINES : Operators.CURVES);
                }
            }
            glyphs.add(code.put(Operators.END_CHAR).toArray());
        }
        return glyphs;
    }

    /** Every operator with each count of operands that it may share a byte with, and numbers in every spelling. */
    static List<byte[]> oddGlyphs() {
        Random random = new Random(1);
        List<byte[]> glyphs = new ArrayList<>();
        for (int operator = 0; operator < Operators.COUNT; operator++) {
            ByteSink code = new ByteSink();
            for (int count : Samples.concat(Operators.usualCounts(operator), new byte[] {11})) {
                int[][] moves = Outlines.moves(random, count + 2, true);
                for (int i = 0; i < count; i++) {
                    numbers(code, moves[i & 1][i / 2]);
                }
                code.put(operator);
                code.put(new byte[1], 0, operator == Operators.ESCAPE ? 1 : 0);
                if (Operators.isMask(operator) || operator == Operators.RETURN || operator == Operators.END_CHAR) {
                    glyphs.add(code.put(new byte[1], 0, Operators.isMask(operator) ? (count + 14) / 16 : 0)
                            .toArray());
                    code = new ByteSink();
                } else {
                    numbers(code, moves[0][count], moves[1][count], 2 * moves[0][count], 2 * moves[1][count] + 1);
                    code.put(Operators.LINES);
                }
            }
            glyphs.add(code.toArray());
        }
        glyphs.add(numbers(new ByteSink(), 107, 108, -107, -108, 1131, 1132, -1131, -1132, 32_767, -32_768)
                .toArray());
        glyphs.add(numbers(new ByteSink(), new int[48]).put(Operators.LINES).toArray());
        glyphs.add(numbers(new ByteSink(), new int[49]).put(Operators.LINES).toArray());
        glyphs.add(new byte[] {28, 0, 5, 22, -1, 0, 1, -128, 0, 22, 14, 14, -9});
        return glyphs;
    }

    static byte[] cff(List<byte[]> glyphs, int names) {
        List<byte[]> strings = new ArrayList<>();
        for (int i = 0; i < names; i++) {
            strings.add(Ascii.of("uni" + (2000 + i) + (i % 7 == 0 ? ".alt" : "")));
        }
        byte[] stems = numbers(new ByteSink(), 0, 20, 10, 20, 10, 20, 10, 20, 10, 20, 10, 20, 10, 20, 10, 20)
                .put(Operators.H_STEM_MASKED)
                .put(Operators.RETURN)
                .toArray();
        byte[] start = Samples.concat(new byte[] {1, 0, 4, 2}, index(List.of(Ascii.of("Sample")), 1));
        byte[] rest = Samples.concat(index(strings, 2), index(List.of(stems), 1));
        byte[] top = ByteBuffer.allocate(6)
                .put((byte) 29)
                .putInt(start.length + 11 + rest.length)
                .put((byte) 17)
                .array();
        return Samples.concat(start, index(List.of(top), 1), rest, index(glyphs, 3));
    }

    static byte[] type1(List<byte[]> glyphs) {
        ByteSink text = new ByteSink().put(ascii("safe dup /Private 8 dict dup begin /CharStrings 9 dict begin\n"));
        for (int i = 0; i < glyphs.size(); i++) {
            text.put(ascii("/glyph" + i + " " + (glyphs.get(i).length + 4) + (i % 9 == 0 ? " -| " : " RD ")));
            text.put(new byte[4], 0, 4).put(Slice.of(glyphs.get(i))).put(ascii(" ND\n"));
        }
        byte[] secret = text.put(ascii("end end mark currentfile closefile\n")).toArray();
        Type1Ciphers.applyToCharstrings(secret, secret.length, true);
        Type1Ciphers.apply(secret, 0, secret.length, Type1Ciphers.EEXEC_KEY, true);
        return Samples.concat(Ascii.of("%!PS-AdobeFont-1.0: Sample\ncurrentfile eexec\n"), secret);
    }

    private static Slice ascii(String text) {
        return Slice.of(Ascii.of(text));
    }

    private static byte[] index(List<byte[]> entries, int width) {
        ByteSink index =
                new ByteSink().put(entries.size() >> 8).put(entries.size()).put(width);
        for (int i = 0, offset = 1; i <= entries.size(); i++) {
            index.put(ByteBuffer.allocate(4).putInt(offset).array(), 4 - width, width);
            offset += i < entries.size() ? entries.get(i).length : 0;
        }
        entries.forEach(entry -> index.put(Slice.of(entry)));
        return index.toArray();
    }

    private static ByteSink numbers(ByteSink code, int... values) {
        for (int value : values) {
            int beyond = Math.abs(value) - 108;
            if (beyond < 0) {
                code.put(value + 139);
            } else if (beyond < 1024) {
                code.put((value > 0 ? 247 : 251) + (beyond >> 8)).put(beyond);
            } else {
                code.put(28).put(value >> 8).put(value);
            }
        }
        return code;
    }
}
