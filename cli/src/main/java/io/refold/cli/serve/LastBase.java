package io.refold.cli.serve;

import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Names;
import io.refold.container.files.Stamp;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps the base that was named last, so that many objects packed against one dictionary load it once. */
final class LastBase {
    private record Loaded(Path file, Stamp stamp, RefoldBase base) {}

    private final Lock lock = new ReentrantLock();
    private final RefoldOptions limits;
    private @Nullable Loaded last;

    /** The limits are no stream's own, or one stream's would change the packed bytes of the next. */
    LastBase(RefoldOptions limits) {
        this.limits = limits;
    }

    RefoldBase load(Path file) throws IOException {
        if (!file.isAbsolute()) {
            throw new IllegalArgumentException("the path must be absolute");
        }
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        try {
            // What was packed against a file that has since been replaced could never be restored.
            if (last == null || !last.file.equals(file) || !last.stamp.holds()) {
                // The old one's memory is free for the new one.
                last = null;
                last = new Loaded(file, stamp(file), RefoldBase.load(file, limits));
            }
            return last.base;
        } finally {
            lock.unlock();
        }
    }

    private static Stamp stamp(Path file) throws Failure {
        try {
            Stamp stamp = Stamp.of(file);
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new IOException("not a readable file");
            }
            return stamp;
        } catch (IOException e) {
            throw new Failure("the base " + Names.show(file), e);
        }
    }
}
