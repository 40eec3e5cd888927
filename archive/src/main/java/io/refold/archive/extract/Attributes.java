package io.refold.archive.extract;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Linux;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Reasons;
import io.refold.archive.files.Status;
import io.refold.archive.tar.AccessList;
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
import java.util.SortedMap;

/** Gives a file what its header says. Whatever cannot be set leaves it open to fewer people, never to more. */
final class Attributes {
    private static final int SET_USER = 04000;
    private static final int SET_GROUP = 02000;
    private static final int MAX_OWNERS = 4096;

    private interface Change {
        void make(Path path) throws IOException;
    }

    private record Changes(Change user, Change group) {}

    private final Map<Owner, Changes> byOwner = new HashMap<>();
    private final ExtendedAttributes extended = new ExtendedAttributes();
    private final Observer observer;

    Attributes(Observer observer) {
        this.observer = observer;
    }

    /** The order matters: a new owner takes away capabilities, and the mode may forbid setting attributes. */
    void apply(Path path, Header header) {
        attempt(path, file -> setTime(file, header.modified()));
        SortedMap<String, String> attributes = extended.of(header.extras());
        String list = attributes.remove(ExtendedAttributes.ACCESS);
        int mode = AccessList.narrow(header.mode(), extended.accessList(header.extras()));
        boolean sameGroup = true;
        if (Status.isUnix(path.getFileSystem())) {
            if (byOwner.size() > MAX_OWNERS) {
                byOwner.clear();
            }
            Changes changes = byOwner.computeIfAbsent(header.owner(), owner -> changes(path, owner));
            sameGroup = attempt(path, changes.group);
            mode &= sameGroup ? ~0 : forAnyGroup(mode);
            mode &= attempt(path, changes.user) ? ~0 : ~SET_USER;
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            String name = attribute.getKey();
            // The system's own attributes are other kinds of access list, such as those of NFS.
            if (!set(path, header, name, attribute.getValue())
                    && name.startsWith("system.")
                    && !name.equals(ExtendedAttributes.DEFAULTS)) {
                mode &= ~077;
            }
        }
        if (header.kind() != Kind.SYMBOLIC_LINK) {
            setMode(path, mode);
        }
        if (list != null && sameGroup) {
            set(path, header, ExtendedAttributes.ACCESS, list);
        } else if (list != null) {
            report(header, ExtendedAttributes.ACCESS, new IOException("it is for another group"));
        }
    }

    /** What was granted to or by one group is not handed to another, nor what it was denied to its members. */
    static int forAnyGroup(int mode) {
        int both = mode & (mode >> 3) & 7;
        return (mode & ~(SET_GROUP | 077)) | (both << 3) | both;
    }

    private boolean set(Path path, Header header, String name, String value) {
        try {
            ExtendedAttributes.set(path, name, value);
            return true;
        } catch (IOException e) {
            // SELinux labels every file, and has given this one the label that is right for its new place.
            if (!name.equals("security.selinux")) {
                report(header, name, e);
            }
            return false;
        }
    }

    private void report(Header header, String name, IOException cause) {
        boolean isList = name.equals(ExtendedAttributes.ACCESS) || name.equals(ExtendedAttributes.DEFAULTS);
        String what = isList ? "access control list" : "extended attribute " + RawNames.text(name);
        observer.fault(
                RawNames.text(header.name()),
                new IOException("extracted without its " + what + ": " + Reasons.of(cause), cause));
    }

    private static void setTime(Path path, Instant time) throws IOException {
        if (Linux.serves(path)) {
            Linux.setTime(path, time);
            return;
        }
        // Java turns a time before 1970 into 1970 unless it is a whole second.
        FileTime settable = FileTime.from(time.isBefore(Instant.EPOCH) ? time.truncatedTo(ChronoUnit.SECONDS) : time);
        Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(settable, null, null);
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
