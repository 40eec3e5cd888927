package io.refold.container.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.LimitExceededException;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.JpegException;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.ScanWalker;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The work on a JPEG can be bounded beforehand, and stopped half way. */
class JpegLimitsTest {
    private static final int SIDE = 800;
    private static final byte[] JPEG = Photos.write(Photos.dots(SIDE, SIDE), 0.1f, false);

    @AutoClose
    private final Worksite site = new Worksite(1, 24 << 20);

    private final MarkerParser parser = new MarkerParser(JPEG, 2, JPEG.length);

    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    @Test
    void theLimitOnWorkCountsBlocksAndNotOnlyBytes() throws IOException {
        byte[] packed = Refold.pack(JPEG);
        RefoldOptions options = RefoldOptions.defaults();

        assertThat(JPEG.length).isLessThan(SIDE * SIDE / 20);
        assertThatThrownBy(() -> Refold.restore(packed, options.withMaxWork(SIDE * SIDE)))
                .isInstanceOf(LimitExceededException.class);
        assertThat(Refold.restore(packed, options.withMaxWork(SIDE * SIDE * 11 / 10)))
                .isEqualTo(JPEG);
    }

    @Test
    void aScanStopsAtTheEndOfTheLineInWhichItIsInterrupted() throws JpegException {
        JpegScan scan = parser.nextScan();
        Frame frame = parser.frame();
        ScanWalker walker = new ScanWalker(frame, scan, scan.units(frame)) {
            @Override
            protected void restart(int marker) {}

            @Override
            protected void block(int member, Plane plane, int block) {
                Thread.currentThread().interrupt();
            }
        };

        assertThatThrownBy(() -> walker.walk(Stripe.empty(frame, frame.rows()), site.cancellation()))
                .isInstanceOf(CancellationException.class);
        assertThat(walker.units()).isEqualTo(SIDE / 8);
    }

    @ParameterizedTest
    @EnumSource
    void everyCodecStopsInsideAStripe(JpegTransform codec) throws JpegException {
        parser.nextScan();
        Stripes stripes = new Stripes(parser.frame(), parser.quantisers(), codec, 2, 2);
        Slice coded = stripes.encode(stripes.empty(0), site.cancellation());
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> stripes.encode(stripes.empty(0), site.cancellation()))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> stripes.decode(0, coded, site.cancellation()))
                .isInstanceOf(CancellationException.class);
    }
}
