package io.refold.container.format.pixels;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.model.Raster;
import java.util.List;

/**
 * The recipe of a pixel step: rows of an image that are restored without any others.
 *
 * @param seeded whether the first row is only there for the second to be filtered against, and is not output
 * @param continues whether earlier strips hold other rows of the same image
 */
public record Strip(Geometry geometry, boolean seeded, boolean continues) {
    private static final List<Layout> LAYOUTS =
            List.of(Layout.PLAIN, Layout.DIFFERENCED, Layout.FILTERED, Layout.INTERLACED);
    private static final int SEEDED = 0x20;
    private static final int CONTINUES = 0x40;

    static Strip read(Slice recipe) {
        ByteSource source = new ByteSource(recipe);
        int flags = source.getVariant(0x7F, "image flags");
        int bits = 1 << ((flags >> 2) & 7);
        if (bits > Character.SIZE) {
            throw Refusal.unknown("sample size", bits);
        }
        int components = source.get();
        int width = source.getVarint(Raster.MAX_AREA);
        int height = source.getVarint(Raster.MAX_AREA);
        Geometry geometry = new Geometry(width, height, components, bits, LAYOUTS.get(flags & 3));
        boolean seeded = (flags & SEEDED) != 0;
        if (source.remaining() > 0
                || !geometry.isValid()
                || Samples.area(geometry) > Raster.MAX_AREA
                || (seeded && geometry.layout() != Layout.FILTERED)) {
            throw Refusal.damaged("an image has an impossible shape");
        }
        return new Strip(geometry, seeded, (flags & CONTINUES) != 0);
    }

    public byte[] toRecipe() {
        int shape = LAYOUTS.indexOf(geometry.layout()) | (Integer.numberOfTrailingZeros(geometry.bits()) << 2);
        return new ByteSink(8)
                .put(shape | (seeded ? SEEDED : 0) | (continues ? CONTINUES : 0))
                .put(geometry.components())
                .putVarint(geometry.width())
                .putVarint(geometry.height())
                .toArray();
    }

    /** Returns how many bytes of the rows are not output. */
    public int seedLength() {
        return seeded ? geometry.rowLength() : 0;
    }

    /** Returns the bytes that the raster and the unfiltered rows take. */
    public long memory() {
        return Long.BYTES * Samples.area(geometry) + geometry.length() + 2L * geometry.rowLength();
    }
}
