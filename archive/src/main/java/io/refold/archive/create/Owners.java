package io.refold.archive.create;

import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashMap;
import java.util.Map;

/** Finds the names of owners, once for each pair of numbers, since asking the system is slow. */
final class Owners {
    private final Map<Long, Owner> known = new HashMap<>();

    Owner of(Path path, Status status) throws IOException {
        if (!Status.isUnix(path.getFileSystem())) {
            return Owner.UNKNOWN;
        }
        long userId = Integer.toUnsignedLong(status.userId());
        long groupId = Integer.toUnsignedLong(status.groupId());
        long key = (userId << 32) | groupId;
        Owner owner = known.get(key);
        if (owner == null) {
            PosixFileAttributes posix =
                    Files.readAttributes(path, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            owner = new Owner(
                    userId,
                    groupId,
                    name(posix.owner().getName(), status.userId()),
                    name(posix.group().getName(), status.groupId()));
            known.put(key, owner);
        }
        return owner;
    }

    /** Java gives the number for a name where there is none. */
    private static String name(String name, int id) {
        return name.equals(Integer.toString(id)) ? "" : RawNames.raw(name);
    }
}
