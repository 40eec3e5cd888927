import org.jspecify.annotations.NullMarked;

/** Unfolds one DEFLATE stream into plain text and corrections, and refolds it bit for bit. */
@NullMarked
@SuppressWarnings("module") // The library that the internal packages are exported to is compiled later.
module io.refold.core {
    requires static transitive org.jspecify;

    exports io.refold.core;
    exports io.refold.core.coder to
            io.refold;
    exports io.refold.core.deflate to
            io.refold;
    exports io.refold.core.plugin to
            io.refold,
            io.refold.webp;
    exports io.refold.core.refold to
            io.refold;
    exports io.refold.core.unfold to
            io.refold;
}
