package io.refold.container.format.pixels;

import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.quick.DeepModel;
import io.refold.container.format.symbols.SymbolCoder;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/** A strip whose samples are too deep for the quick model, and are coded as quickly all the same. */
public final class DeepTransform extends StripTransform {
    public static final Transform INSTANCE = new DeepTransform();

    private DeepTransform() {}

    /** Returns the bitstream of a raster of the kept channels. */
    public static Slice encode(Channels channels, Raster raster, Cancellation cancellation) {
        SymbolCoder coder = new SymbolCoder();
        coder.startEncoding();
        code(coder, channels, raster, cancellation);
        return coder.finish();
    }

    private static void code(SymbolCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        DeepModel model = new DeepModel(coder, raster, channels.maxima());
        Runnable check = cancellation::check;
        for (int y = 0; y < raster.height(); y++) {
            model.codeRow(y, check);
        }
    }

    @Override
    public int id() {
        return 14;
    }

    @Override
    String codec() {
        return "deep model";
    }

    @Override
    long memory(Geometry geometry) {
        return DeepModel.memory(geometry.width());
    }

    @Override
    void decode(Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation) {
        SymbolCoder symbols = new SymbolCoder();
        symbols.startDecoding(bitstream(coded));
        code(symbols, channels, raster, cancellation);
    }
}
