package io.refold.archive.extract;

import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Owner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;

/** Gives a file its time, mode and owners, as far as the user's rights and the file system allow. */
final class Attributes {
    private static final int SET_USER = 04000;
    private static final int SET_GROUP = 02000;
    private static final int GROUP_BITS = 070;
    private static final int MAX_OWNERS = 4096;

    private interface Change {
        void make(Path path) throws IOException;
    }

    private record Changes(Change user, Change group) {}

    private final Map<Owner, Changes> byOwner = new HashMap<>();

    void apply(Path path, Header header) {
        // Java turns a time before 1970 into 1970 unless it is a whole second.
        Instant time = header.modified();
        FileTime settable = FileTime.from(time.isBefore(Instant.EPOCH) ? time.truncatedTo(ChronoUnit.SECONDS) : time);
        attempt(
                path,
                file -> Files.getFileAttributeView(file, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                        .setTimes(settable, null, null));
        if (!Status.isUnix(path.getFileSystem())) {
            return;
        } else if (byOwner.size() > MAX_OWNERS) {
            byOwner.clear();
        }
        Changes changes = byOwner.computeIfAbsent(header.owner(), owner -> changes(path, owner));
        int mode = header.mode();
        // What was granted to or by another owner is not handed on: this group gets no more than anybody.
        if (!attempt(path, changes.group)) {
            mode &= ~(SET_GROUP | GROUP_BITS) | ((mode << 3) & GROUP_BITS);
        }
        if (!attempt(path, changes.user)) {
            mode &= ~SET_USER;
        }
        if (header.kind() != Kind.SYMBOLIC_LINK) {
            setMode(path, mode);
        }
    }

    static void setMode(Path path, int mode) {
        if (Status.isUnix(path.getFileSystem())) {
            attempt(path, file -> Files.setAttribute(file, "unix:mode", mode));
        }
    }

    /** As in tar, a name that the system knows counts before the number. */
    private static Changes changes(Path near, Owner owner) {
        UserPrincipalLookupService names = near.getFileSystem().getUserPrincipalLookupService();
        Change user = byNumber("unix:uid", owner.userId());
        Change group = byNumber("unix:gid", owner.groupId());
        try {
            var named = names.lookupPrincipalByName(RawNames.text(owner.user()));
            user = path -> posix(path).setOwner(named);
        } catch (IOException unknown) {
            // The number stands.
        }
        try {
            var named = names.lookupPrincipalByGroupName(RawNames.text(owner.group()));
            group = path -> posix(path).setGroup(named);
        } catch (IOException unknown) {
            // The number stands.
        }
        return new Changes(user, group);
    }

    /** The system takes the highest number to mean no change, and reports success. */
    private static Change byNumber(String attribute, long id) {
        return path -> {
            if ((int) id == -1) {
                throw new IOException("no such owner");
            }
            Files.setAttribute(path, attribute, (int) id, LinkOption.NOFOLLOW_LINKS);
        };
    }

    private static PosixFileAttributeView posix(Path path) {
        return Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean attempt(Path path, Change change) {
        try {
            change.make(path);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }
}
