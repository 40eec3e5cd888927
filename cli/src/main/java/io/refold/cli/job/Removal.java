package io.refold.cli.job;

import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import io.refold.cli.files.Input;
import io.refold.cli.files.NewFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code --rm}: deletes an input once its output is on the disk, and the packed one of them restores to the other. */
record Removal(Input input, boolean packing, RefoldOptions options) {
    /** Tells whether the data has another name, so that deleting this one would free nothing. */
    static boolean isLinked(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && (int) Files.getAttribute(file, "unix:nlink") > 1;
    }

    void replaceBy(NewFile out) throws IOException {
        out.sync();
        compareWith(out.temporary());
        out.commitDurably();
        delete();
    }

    /** The output is an earlier run's. */
    void replaceBy(Path finished) throws IOException {
        NewFile.adopt(finished, () -> compareWith(finished));
        delete();
    }

    private void compareWith(Path output) throws IOException {
        try (InputStream packed = packing ? Files.newInputStream(output) : input.open();
                InputStream original = packing ? input.open() : Files.newInputStream(output)) {
            Comparison comparison = new Comparison(original);
            Pump.run(packed, RefoldProcessor.restorer(options), comparison);
            comparison.finish();
        }
        input.requireUnchanged();
    }

    private void delete() throws IOException {
        input.requireUnchanged();
        Files.delete(input.path());
    }
}
