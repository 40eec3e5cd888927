package io.refold.container.format.pixels;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.TwoLevelModel;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/** A strip of one bit a pixel. Its recipe calls each byte a sample, so the raster is an eighth of the size. */
public final class TwoLevelTransform extends StripTransform {
    public static final Transform INSTANCE = new TwoLevelTransform();

    private TwoLevelTransform() {}

    /** Codes a strength, and then with it a raster of bytes. */
    public static void code(ArithmeticCoder coder, int wanted, Raster raster, Cancellation cancellation) {
        int strength = coder.codeBits(wanted, 2);
        if (strength > TwoLevelModel.THOROUGH) {
            throw Refusal.unknown("strength of the two-level model", strength);
        }
        TwoLevelModel model = new TwoLevelModel(coder, raster, strength);
        Runnable check = cancellation::check;
        for (int y = 0; y < raster.height(); y++) {
            model.codeRow(y, check);
        }
    }

    @Override
    public int id() {
        return 15;
    }

    @Override
    String codec() {
        return "two-level model";
    }

    @Override
    long memory(Geometry geometry) {
        return TwoLevelModel.memory(Samples.area(geometry));
    }

    @Override
    Slice arithmeticPart(Slice coded) {
        return coded;
    }

    @Override
    void decode(Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        if (!Arrays.equals(channels.maxima(), new int[] {0xFF})) {
            throw Refusal.damaged("a two-level image is not made of bytes");
        }
        code(coder, 0, raster, cancellation);
    }
}
