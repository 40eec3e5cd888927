import org.jspecify.annotations.NullMarked;

/** Shrinks already-compressed files and gives back the very same bytes. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module io.refold {
    requires static transitive org.jspecify;
    requires static jdk.jfr;
    requires com.github.luben.zstd_jni;
    requires io.refold.core;
    requires org.tukaani.xz;

    exports io.refold;
    exports io.refold.container.files to
            io.refold.archive,
            io.refold.cli,
            io.refold.spark;
    exports io.refold.container.format.jpeg.lepton to
            io.refold.lepton;
    exports io.refold.internal to
            io.refold.archive;

    uses io.refold.container.format.jpeg.lepton.LeptonLibrary;
    uses io.refold.core.plugin.WebpCodec;
}
