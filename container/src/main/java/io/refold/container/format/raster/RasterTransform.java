package io.refold.container.format.raster;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.List;

/**
 * Bytes that no compression hides. They go one layer down all the same, where the pieces of an image join, in the
 * {@link Arrangement} that the pixel codecs take.
 */
public final class RasterTransform implements Transform {
    public static final RasterTransform INSTANCE = new RasterTransform();

    /** What listings call the step. */
    public enum Label {
        BMP(0),
        PNM(1),
        TIFF(2);

        private final int code;

        Label(int code) {
            this.code = code;
        }
    }

    private static final List<String> FORMATS = List.of("bmp", "pnm", "tiff");
    private static final int LABEL = 3;
    private static final int CONTINUES = 4;
    private static final int DEALT = 8;
    private static final int PADDED = 16;
    private static final int MAX_ROW = 1 << 28;

    private RasterTransform() {}

    /** Returns the start of a recipe, which the rows' paddings follow. */
    public static ByteSink recipe(Label label, boolean continues, Arrangement arrangement) {
        int flags = label.code | (continues ? CONTINUES : 0);
        ByteSink recipe = new ByteSink();
        if (arrangement.padding() > 0) {
            return recipe.put(flags | PADDED).putVarint(arrangement.rowLength()).put(arrangement.padding());
        } else if (arrangement.equals(Arrangement.NONE)) {
            return recipe.put(flags);
        }
        return recipe.put(flags | DEALT)
                .put(arrangement.planes() - 1)
                .put(arrangement.sampleLength() - 1)
                .put(arrangement.reversed() ? 1 : 0);
    }

    @Override
    public int id() {
        return 42;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int flags = flags(recipe);
        Arrangement arrangement = Arrangement.NONE;
        if ((flags & PADDED) != 0) {
            arrangement = Arrangement.padded(recipe.getVarint(MAX_ROW), recipe.get());
        } else if ((flags & DEALT) != 0) {
            int planes = recipe.getVarint(Arrangement.MAX_PLANES - 1) + 1;
            int sampleLength = recipe.getVarint(Long.BYTES - 1) + 1;
            arrangement = new Arrangement(planes, sampleLength, recipe.getVariant(1, "byte order") == 1, 0, 0);
        }
        if (arrangement.padding() == 0 && recipe.remaining() > 0) {
            throw Refusal.damaged("a recipe is too long");
        }
        arrangement.fromRows(parts.payload(), recipe, output, parts.cancellation());
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        int flags = flags(new ByteSource(recipe));
        return Description.of(FORMATS.get(flags & LABEL), "", (flags & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        int flags = recipe.getVariant(PADDED + DEALT - 1, "arrangement of samples");
        if ((flags & LABEL) >= FORMATS.size()) {
            throw Refusal.unknown("arrangement of samples", flags);
        }
        return flags;
    }
}
