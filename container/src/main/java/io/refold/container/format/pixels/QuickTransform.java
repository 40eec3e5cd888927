package io.refold.container.format.pixels;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.quick.QuickModel;
import io.refold.container.format.pixels.quick.RangeCoder;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/** A strip whose pixels are coded by the quick model. */
public final class QuickTransform extends StripTransform {
    public static final Transform INSTANCE = new QuickTransform();

    private QuickTransform() {}

    /** Returns the bitstream of a raster of the kept channels. */
    public static Slice encode(Channels channels, Raster raster, Cancellation cancellation) {
        RangeCoder coder = RangeCoder.encoder();
        code(coder, channels, raster, cancellation);
        return coder.finish();
    }

    private static void code(RangeCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        QuickModel model = new QuickModel(coder, raster, channels.maxima(), channels.keepsAlpha());
        Runnable check = cancellation::check;
        for (int y = 0; y < raster.height(); y++) {
            model.codeRow(y, check);
        }
    }

    @Override
    public int id() {
        return 13;
    }

    @Override
    String codec() {
        return "quick model";
    }

    @Override
    long memory(Geometry geometry) {
        return QuickModel.memory(geometry.width());
    }

    @Override
    void decode(Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        if (!QuickModel.accepts(channels.maxima())) {
            throw Refusal.damaged("an image has too many levels for its codec");
        }
        code(RangeCoder.decoder(bitstream(coded)), channels, raster, cancellation);
    }
}
