import org.jspecify.annotations.NullMarked;

/** Lossless WebP for Refold. It provides a service, so it is resolved if it is there and missed only by its files. */
@NullMarked
// webp-imageio has no descriptor, so it cannot ask for Kotlin itself.
@SuppressWarnings("requires-automatic")
module io.refold.webp {
    requires static org.jspecify;
    requires io.refold.core;
    requires java.desktop;
    requires kotlin.stdlib;
    requires webp.imageio;

    provides io.refold.core.plugin.WebpCodec with
            io.refold.webp.ImageIoWebp;
}
