package io.refold.container.format.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.format.pixels.model.PixelModel;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.Strength;
import io.refold.container.format.pixels.quick.DeepModel;
import io.refold.container.format.pixels.quick.QuickModel;
import io.refold.container.format.pixels.quick.RangeCoder;
import io.refold.container.format.symbols.SymbolCoder;
import io.refold.container.work.Scratch;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** One row can hold millions of pixels, so the models look for cancellation inside it. */
class WideRowTest {
    private static final int WIDTH = 50_000;
    private static final int PIXELS_PER_CHECK = 5000;
    private static final int[] GREY = {255};

    private final Raster raster = new Raster(WIDTH, 1, Scratch.open());
    private final AtomicInteger checks = new AtomicInteger();

    WideRowTest() {
        Random random = new Random(1);
        for (int x = 0; x < WIDTH; x++) {
            raster.pixels()[raster.rowStart(0) + x] = random.nextInt(256);
        }
    }

    @Test
    void theQuickModelChecks() {
        new QuickModel(RangeCoder.encoder(), raster, GREY, false).codeRow(0, checks::incrementAndGet);

        assertThat(checks).hasValueGreaterThan(WIDTH / PIXELS_PER_CHECK);
    }

    @Test
    void theDeepModelChecks() {
        SymbolCoder coder = new SymbolCoder();
        coder.startEncoding();
        new DeepModel(coder, raster, GREY).codeRow(0, checks::incrementAndGet);

        assertThat(checks).hasValueGreaterThan(WIDTH / PIXELS_PER_CHECK);
    }

    @Test
    void theFullModelChecks() {
        new PixelModel(ArithmeticCoder.encoder(), raster, GREY, false, new Strength(true, true, true))
                .codeRow(0, checks::incrementAndGet);

        assertThat(checks).hasValueGreaterThan(WIDTH / PIXELS_PER_CHECK);
    }
}
