import org.jspecify.annotations.NullMarked;

/** Shrinks already-compressed files and gives back the very same bytes. */
@NullMarked
// The optional Lepton module is compiled later. webp-imageio has no descriptor, so it cannot ask for Kotlin itself.
@SuppressWarnings({"module", "requires-automatic"})
module io.refold {
    requires static transitive org.jspecify;
    requires com.github.luben.zstd_jni;
    requires io.refold.core;
    requires java.desktop;
    requires kotlin.stdlib;
    requires org.tukaani.xz;
    requires webp.imageio;

    exports io.refold;
    exports io.refold.container.format.jpeg.lepton to
            io.refold.lepton;

    uses io.refold.container.format.jpeg.lepton.LeptonLibrary;
}
