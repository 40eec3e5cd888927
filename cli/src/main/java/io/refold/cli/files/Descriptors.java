package io.refold.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import org.jspecify.annotations.Nullable;

/** Names such as /dev/stdout and /dev/fd/3. They stand for an open descriptor, and not for the file behind it. */
public final class Descriptors {
    private static final int MOST_LINKS = 40;

    private Descriptors() {}

    /** Returns an output to the descriptor that a path leads to, or null if it is an ordinary name. */
    public static @Nullable Output open(Path named) throws IOException {
        Path link = find(named);
        if (link == null) {
            return null;
        }
        String number = String.valueOf(link.getFileName());
        if (number.equals("1")) {
            return Output.standard();
        } else if (number.equals("2")) {
            return Output.standardError();
        } else if (!Files.exists(link)
                || !Files.getPosixFilePermissions(link, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE)) {
            // A number that the caller never opened may be one of the JVM's own files.
            throw new Failure(Names.show(named), "Bad file descriptor");
        }
        return Output.special(named);
    }

    private static @Nullable Path find(Path named) throws IOException {
        Path path = named;
        for (int links = 0; links < MOST_LINKS && Files.isDirectory(Names.folder(path)); links++) {
            Path folder = Names.folder(path).toRealPath();
            if (folder.endsWith("fd") && (folder.startsWith("/proc") || folder.equals(Path.of("/dev/fd")))) {
                boolean ours = folder.startsWith("/dev")
                        || folder.startsWith(Path.of("/proc/self").toRealPath());
                return ours ? path : null;
            } else if (!Files.isSymbolicLink(path)) {
                return null;
            }
            path = folder.resolve(Files.readSymbolicLink(path));
        }
        return null;
    }
}
