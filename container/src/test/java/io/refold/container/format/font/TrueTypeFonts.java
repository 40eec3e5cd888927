package io.refold.container.format.font;

import io.refold.Samples;
import io.refold.container.bytes.Ascii;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Makes {@code glyf} tables, and the files that hold a font's tables. */
final class TrueTypeFonts {
    private static final List<String> OTHER_TABLES = List.of("OS/2", "cmap", "head", "name");

    private final Random random;
    private final ByteBuffer table = ByteBuffer.allocate(1 << 20);
    private final boolean odd;

    private TrueTypeFonts(long seed, boolean odd) {
        random = new Random(seed);
        this.odd = odd;
    }

    /** Odd glyphs have wrong boxes, huge moves, many points, every kind of component, and any padding. */
    static byte[] glyphs(long seed, int count, boolean odd) {
        TrueTypeFonts maker = new TrueTypeFonts(seed, odd);
        for (int glyph = 0; glyph < count; glyph++) {
            if (glyph % 3 == 2) {
                maker.composite();
            } else {
                maker.simple(odd && glyph % 20 == 0 ? 150 : 8 + maker.random.nextInt(40));
            }
            int at = maker.table.position();
            maker.table.position(at + (-at & (odd ? (glyph / 4) % 4 : 3)));
        }
        return Arrays.copyOf(maker.table.array(), maker.table.position());
    }

    /** Returns a font whose third table holds its outlines. Its directory follows the start, which has 12 bytes. */
    static byte[] font(byte[] start, String tag, byte[] outlines) {
        return assemble(start, tag, outlines, false);
    }

    static byte[] font(byte[] glyphs) {
        return font(Arrays.copyOf(new byte[] {0, 1, 0, 0, 0, 5}, 12), "glyf", glyphs);
    }

    static byte[] woff(String tag, byte[] outlines) {
        return assemble(Arrays.copyOf(Ascii.of("wOFF"), 44), tag, outlines, true);
    }

    private static byte[] assemble(byte[] start, String tag, byte[] outlines, boolean woff) {
        ByteBuffer file = ByteBuffer.allocate(outlines.length + 4000).put(start);
        int offset = start.length + (5 * (woff ? 20 : 16));
        for (int i = 0; i < 5; i++) {
            byte[] table = i == 2 ? outlines : Samples.text(1, 400);
            byte[] stored = woff ? Samples.zlib(table) : table;
            file.put(Ascii.of(i == 2 ? tag : OTHER_TABLES.get(i < 2 ? i : i - 1)));
            if (woff) {
                file.putInt(offset).putInt(stored.length).putInt(table.length).putInt(-1);
            } else {
                file.putInt(-1).putInt(offset).putInt(table.length);
            }
            file.put(offset, stored);
            offset = (offset + stored.length + 3) & -4;
        }
        return Arrays.copyOf(file.array(), offset);
    }

    private void simple(int points) {
        int[][] moves = Outlines.moves(random, points, odd);
        int contours = 1 + random.nextInt(3);
        table.putShort((short) contours);
        for (int side = 0; side < 4; side++) {
            int[] coordinates = moves[side & 1].clone();
            Arrays.parallelPrefix(coordinates, Integer::sum);
            Arrays.sort(coordinates);
            int margin = odd && random.nextInt(4) == 0 ? random.nextInt(90) : 0;
            table.putShort((short) (side < 2 ? coordinates[0] - margin : coordinates[points - 1] + margin));
        }
        for (int contour = 1; contour <= contours; contour++) {
            table.putShort((short) ((points * contour / contours) - 1));
        }
        program();
        int[] flags = new int[points];
        Arrays.setAll(flags, i -> (i % 3 == 1 ? 0 : 1) | flag(moves[0][i]) | (flag(moves[1][i]) << 1));
        for (int i = 0; i < points; i++) {
            if (i + 1 < points && flags[i + 1] == flags[i]) {
                table.put((byte) (flags[i++] | Glyphs.REPEAT)).put((byte) 1);
            } else {
                table.put((byte) flags[i]);
            }
        }
        for (int[] axis : moves) {
            for (int move : axis) {
                if (Math.abs(move) > 255) {
                    table.putShort((short) move);
                } else if (move != 0) {
                    table.put((byte) Math.abs(move));
                }
            }
        }
    }

    private static int flag(int move) {
        return Math.abs(move) > 255 ? 0 : (move == 0 ? 0 : Glyphs.X_SHORT) | (move < 0 ? 0 : Glyphs.X_SAME_OR_POSITIVE);
    }

    private void composite() {
        int base = random.nextInt(4) + (odd ? 512 * random.nextInt(3) : 0);
        table.putShort((short) -1).putInt(base).putInt(0x0200_0300 + random.nextInt(3));
        for (int more : new int[] {Glyphs.MORE_COMPONENTS, 0}) {
            int flags = odd ? random.nextInt(0x200) & ~Glyphs.MORE_COMPONENTS & ~(more << 3) : 2;
            table.putShort((short) (flags | more)).putShort((short) (base + (more == 0 ? 9 : 0)));
            table.put(Samples.noise(base, Glyphs.componentLength(flags)));
            if ((flags & Glyphs.HAS_PROGRAM) != 0) {
                program();
            }
        }
    }

    /** Every kind of push among other instructions, cut off anywhere if the glyph is odd. */
    private void program() {
        byte[] code = {-80, 7, 45, 64, 3, 1, 2, 3, 46, -71, 1, 2, 3, 4, 65, 1, 9, 9, 66, -64, -81, -73, 1, 2, 3};
        int length = odd ? random.nextInt(code.length + 1) : 9;
        table.putShort((short) length).put(code, 0, length);
    }
}
