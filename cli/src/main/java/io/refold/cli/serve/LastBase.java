package io.refold.cli.serve;

import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Names;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps the base that was named last, so that many objects packed against one dictionary load it once. */
final class LastBase {
    private final Lock lock = new ReentrantLock();
    private List<Object> identity = List.of();
    private @Nullable RefoldBase base;

    /** The options give only the limits for loading. */
    RefoldBase load(Path file, RefoldOptions options) throws IOException {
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
            List<Object> now = identify(file);
            if (base == null || !now.equals(identity)) {
                // The old one's memory is free for the new one.
                base = null;
                identity = now;
                base = RefoldBase.load(file, options);
            }
            return base;
        } finally {
            lock.unlock();
        }
    }

    /** What was packed against a file that has since been replaced could never be restored. */
    private static List<Object> identify(Path file) throws Failure {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            if (!Files.isRegularFile(file.toRealPath()) || !Files.isReadable(file)) {
                throw new IOException("not a readable file");
            }
            return List.of(
                    file, Files.readAttributes(file, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey"));
        } catch (IOException e) {
            throw new Failure("the base " + Names.show(file), e);
        }
    }
}
