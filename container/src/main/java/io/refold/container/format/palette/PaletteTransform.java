package io.refold.container.format.palette;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Worksite;
import io.refold.core.coder.ArithmeticCoder;

/** Rows of a still image with a palette, a byte a pixel. The recipe holds the colours. */
public final class PaletteTransform implements Transform {
    public static final PaletteTransform INSTANCE = new PaletteTransform();
    public static final String METHOD = "palette model";

    /** How many pixels are taken to make a byte of novelty, by which the model is sized. */
    public static final int PIXELS_PER_NOVELTY = 4;

    private static final int CONTINUES = 1;
    private static final int THOROUGH = 2;

    private PaletteTransform() {}

    public static byte[] recipe(boolean continues, boolean thorough, int width, int[] colours) {
        ByteSink recipe = new ByteSink().put((continues ? CONTINUES : 0) | (thorough ? THOROUGH : 0));
        recipe.putVarint(width - 1);
        for (int colour : colours) {
            recipe.put(colour >> 16).put(colour >> 8).put(colour);
        }
        return recipe.toArray();
    }

    /** Codes pixels in either direction, as a recipe says. */
    public static void code(ArithmeticCoder coder, Slice recipeBytes, Slice pixels, Worksite site) {
        ByteSource recipe = new ByteSource(recipeBytes);
        boolean thorough = (flags(recipe) & THOROUGH) != 0;
        int width = recipe.getVarint(PaletteModel.MAX_WIDTH - 1) + 1;
        if (pixels.length() % width != 0 || recipe.remaining() % 3 != 0 || recipe.remaining() > 3 * Palette.SIZE) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        boolean[] used = new boolean[Palette.SIZE];
        if (!coder.decoding()) {
            Palette.survey(pixels, used);
        }
        int novelty = pixels.length() / PIXELS_PER_NOVELTY;
        site.jobMemory().with(PaletteModel.memory(novelty, 0), () -> {
            PaletteModel model = new PaletteModel(coder, thorough, novelty, 0, 0, site.cancellation());
            model.codePalette(Palette.colours(recipe.rest()), used);
            model.codeFrame(IndexedImage.still(width, pixels.length() / width), pixels);
            return pixels;
        });
    }

    @Override
    public int id() {
        return 44;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        Slice coded = parts.coded();
        ArithmeticCoder coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        code(coder, parts.recipe(), Slice.of(output), parts.site());
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pixels", METHOD, (flags(new ByteSource(recipe)) & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(CONTINUES | THOROUGH, "strength of the palette model");
    }
}
