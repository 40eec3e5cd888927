import org.jspecify.annotations.NullMarked;

/** The refold command. */
@NullMarked
module io.refold.cli {
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.github.luben.zstd_jni;
    requires com.sun.jna;
    requires info.picocli;
    requires io.refold;
    requires io.refold.archive;
    requires jdk.management;
    requires org.apache.commons.compress;

    provides System.LoggerFinder with
            io.refold.cli.show.Warnings;
}
