package io.refold.container.format.bzip2.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.bzip2.Bzip2Transform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** Finds bzip2 streams. Zstd mostly packs their text worse than bzip2 did, so they are opened only where that pays. */
public final class Bzip2Detector implements Detector {
    private static final byte[] MAGIC = Ascii.of("BZh");
    private static final int HEADER = Bzip2Reader.HEADER;

    /** The header's digit gives the most bytes in a block, in these units. */
    private static final int UNIT = 100_000;

    @Override
    public Feature feature() {
        return Feature.BZIP2;
    }

    @Override
    public int[] signatures() {
        return new int[] {Bytes.shortBe(MAGIC, 0)};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() <= HEADER || !Bytes.startsWith(layer.bytes(), layer.position(), layer.limit(), MAGIC)) {
            return null;
        }
        int units = layer.bytes()[layer.position() + MAGIC.length] - '0';
        boolean found = units >= 1
                && units <= 9
                && new Bzip2Parser(layer.peek(HEADER, layer.available() - HEADER), 0).readHeader();
        return !found ? null : pays(layer) ? new Bzip2Reader(units * UNIT) : Bzip2Detector::leave;
    }

    private static boolean pays(Layer layer) {
        Settings settings = layer.settings();
        return settings.affords(Effort.BZIP2) || !settings.compresses() || layer.baseHas(Bzip2Transform.INSTANCE);
    }

    private static Reader.Progress leave(Layer layer) {
        layer.leaveAlone(0, "bzip2", "needs a stronger back end");
        return Reader.Progress.DONE;
    }
}
