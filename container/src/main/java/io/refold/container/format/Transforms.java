package io.refold.container.format;

import io.refold.container.bytes.Refusal;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.format.gzip.GzipTransform;
import io.refold.container.format.jpeg.JpegTransform;
import io.refold.container.format.jpeg.LeptonTransform;
import io.refold.container.format.pixels.ModelTransform;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.png.PngTransform;
import io.refold.container.format.zip.ZipDirectoryTransform;
import io.refold.container.format.zip.ZipEntryTransform;
import io.refold.container.format.zlib.ZlibTransform;
import io.refold.container.transform.Transform;

/** Every transform of the format. Ids 0 to 2 belong to the steps of the container itself. */
public final class Transforms {
    private Transforms() {}

    /** A switch and not a table, so that a file loads only the classes it needs. */
    public static Transform byId(int id) {
        return switch (id) {
            case 3 -> DeflateTransform.START;
            case 4 -> DeflateTransform.NEXT;
            case 5 -> ZlibTransform.INSTANCE;
            case 6 -> GzipTransform.INSTANCE;
            case 7 -> ZipEntryTransform.INSTANCE;
            case 8 -> ZipDirectoryTransform.INSTANCE;
            case 10 -> PngTransform.INSTANCE;
            case 11 -> ModelTransform.INSTANCE;
            case 12 -> WebpTransform.INSTANCE;

            case 20 -> JpegTransform.FAST;
            case 21 -> JpegTransform.STRONG;
            case 22 -> LeptonTransform.INSTANCE;

            // 30 to 39: PDF, fonts and text encodings

            default -> throw Refusal.unknown("transform", id);
        };
    }
}
