package io.refold.archive.create;

import io.refold.archive.files.Linux;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the archive or extracting would lose of a file. With the calls of {@link Linux} that is nothing. */
final class Shortfalls {
    /** macOS takes paths of 1,023 bytes, which must also hold the target and a temporary name. */
    private static final int MAX_NAME = 768;

    private static final Instant LATEST = Instant.ofEpochSecond(0, Long.MAX_VALUE);

    private Shortfalls() {}

    /** Returns why a file must not be deleted although it is archived, or null. */
    static @Nullable String of(Node node, Path path) throws IOException {
        Kind kind = Objects.requireNonNull(node.status.kind());
        Instant time = node.status.modified();
        if (Linux.serves(path)) {
            return null;
        } else if (Linux.holds(path)) {
            return "its extended attributes cannot be seen, since the native library for that did not load";
        } else if (kind == Kind.FIFO || kind.isDevice()) {
            return "only tar could make it again";
        } else if (Status.isUnix(path.getFileSystem()) && node.name.length() > MAX_NAME) {
            return "its path may be too long to extract";
        } else if (time.isAfter(LATEST) || (time.isBefore(Instant.EPOCH) && node.status.nanos() != 0)) {
            return "only tar could set its time again";
        } else if (kind == Kind.SYMBOLIC_LINK) {
            Path link = Files.readSymbolicLink(path);
            boolean exact =
                    RawNames.path(path.getFileSystem(), RawNames.of(link)).equals(link);
            return exact ? null : "only tar could make it again";
        }
        return hasAttributes(path) ? "its extended attributes are archived only on Linux" : null;
    }

    private static boolean hasAttributes(Path path) {
        UserDefinedFileAttributeView view = Files.getFileAttributeView(path, UserDefinedFileAttributeView.class);
        try {
            return view != null && !view.list().isEmpty();
        } catch (IOException unsupported) {
            return false;
        }
    }
}
