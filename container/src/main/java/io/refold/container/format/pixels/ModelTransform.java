package io.refold.container.format.pixels;

import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.PixelModel;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.Strength;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/** A strip whose pixels are coded by our own model. */
public final class ModelTransform extends StripTransform {
    public static final Transform INSTANCE = new ModelTransform();

    private ModelTransform() {}

    /** Codes a strength, and then with it a raster of the kept channels. */
    public static void code(
            ArithmeticCoder coder, Strength wanted, Channels channels, Raster raster, Cancellation cancellation) {
        Strength strength = Strength.ofBits(coder.codeBits(wanted.toBits(), 3));
        PixelModel model = new PixelModel(coder, raster, channels.maxima(), channels.keepsAlpha(), strength);
        Runnable check = cancellation::check;
        for (int y = 0; y < raster.height(); y++) {
            model.codeRow(y, check);
        }
    }

    @Override
    public int id() {
        return 11;
    }

    @Override
    String codec() {
        return "model";
    }

    @Override
    long memory(Geometry geometry) {
        return PixelModel.memory(Samples.area(geometry), geometry.width());
    }

    @Override
    Slice arithmeticPart(Slice coded) {
        return coded;
    }

    @Override
    void decode(Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        code(coder, Strength.ofBits(0), channels, raster, cancellation);
    }
}
