package io.refold.container.format.gif.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.gif.GifSyntax;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Finds GIF files. */
public final class GifDetector implements Detector {
    private static final byte[] VERSION_87 = Ascii.of("GIF87a");
    private static final byte[] VERSION_89 = Ascii.of("GIF89a");

    @Override
    public Feature feature() {
        return Feature.GIF;
    }

    @Override
    public int[] signatures() {
        return new int[] {('G' << 8) | 'I'};
    }

    /** A block has to follow the header, since programs that handle GIF hold the bare signature too. */
    @Override
    public @Nullable Reader detect(Layer layer) {
        byte[] bytes = layer.bytes();
        int at = layer.position();
        if (layer.available() <= GifSyntax.HEADER_LENGTH
                || !(Bytes.startsWith(bytes, at, layer.limit(), VERSION_89)
                        || Bytes.startsWith(bytes, at, layer.limit(), VERSION_87))) {
            return null;
        }
        int length = GifSyntax.HEADER_LENGTH + GifSyntax.paletteLength(bytes[at + GifSyntax.HEADER_FLAGS]);
        int block = length < layer.available() ? bytes[at + length] : 0;
        return block == GifSyntax.EXTENSION || block == GifSyntax.IMAGE
                ? new GifReader(Slice.of(layer.peek(0, length).toArray()))
                : null;
    }
}
