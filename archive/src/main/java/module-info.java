import org.jspecify.annotations.NullMarked;

/** Archives a folder as one packed file, with like files together. */
@NullMarked
// The command is compiled later.
@SuppressWarnings("module")
module io.refold.archive {
    requires static transitive org.jspecify;
    requires transitive io.refold;
    requires com.sun.jna;
    requires org.apache.commons.compress;

    exports io.refold.archive;
    exports io.refold.archive.create to
            io.refold.cli;
    exports io.refold.archive.extract to
            io.refold.cli;
    exports io.refold.archive.files to
            io.refold.cli;
    exports io.refold.archive.read to
            io.refold.cli;
    exports io.refold.archive.tar to
            io.refold.cli;
}
