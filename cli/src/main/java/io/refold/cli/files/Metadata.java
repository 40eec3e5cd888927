package io.refold.cli.files;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Linux;
import io.refold.container.files.Disk;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Gives an output its input's attributes, time, permissions and owners, as far as the user's rights and the file system
 * allow. The output starts out private, and whatever cannot be carried leaves it open to fewer people, never more.
 */
public final class Metadata {
    private static final Set<PosixFilePermission> OWNER = Set.of(OWNER_READ, OWNER_WRITE, OWNER_EXECUTE);
    private static final Map<PosixFilePermission, PosixFilePermission> OTHERS_BY_GROUP =
            Map.of(GROUP_READ, OTHERS_READ, GROUP_WRITE, OTHERS_WRITE, GROUP_EXECUTE, OTHERS_EXECUTE);

    /** FAT keeps times to two seconds. */
    private static final Duration COARSEST_TIME = Duration.ofSeconds(2);

    /** The system gives these to each new file. */
    private static final Set<String> SYSTEMS_OWN = Set.of("security.selinux", "security.ima", "security.evm");

    private interface Change {
        void make() throws IOException;
    }

    private Metadata() {}

    /** Names something of one file's that another lacks, so that deleting the first would lose it. */
    public static Optional<String> shortfall(Path from, Path to) throws IOException {
        Duration drift = Duration.between(
                Files.getLastModifiedTime(from).toInstant(),
                Files.getLastModifiedTime(to).toInstant());
        if (drift.abs().compareTo(COARSEST_TIME) >= 0) {
            return Optional.of("time of modification");
        }
        if (Disk.isPosix(from)) {
            Map<String, Object> wanted = Files.readAttributes(from, "unix:uid,gid,mode");
            Map<String, Object> found = Files.readAttributes(to, "unix:uid,gid,mode");
            if (!wanted.equals(found)) {
                return Optional.of(
                        Objects.equals(wanted.get("mode"), found.get("mode")) ? "owner or group" : "permissions");
            } else if (!Linux.serves(from) && AccessLists.mayHave(from) && !AccessLists.mayHave(to)) {
                return Optional.of("access control list");
            }
        }
        Map<String, String> wanted = attributes(from);
        Map<String, String> found = wanted.isEmpty() ? wanted : attributes(to);
        return wanted.keySet().stream()
                .filter(name -> !Objects.equals(wanted.get(name), found.get(name)))
                .findFirst()
                .map(name -> "extended attribute " + name);
    }

    /** Brings the output of an earlier run up to date. */
    public static void update(Path from, Path to) throws IOException {
        if (Disk.isPosix(to)) {
            Files.setPosixFilePermissions(to, Set.of(OWNER_READ, OWNER_WRITE));
        }
        copy(from, to);
    }

    static void copy(Path from, Path to) throws IOException {
        long size = Files.size(to);
        copyExtendedAttributes(from, to);
        if (Disk.isPosix(to)) {
            PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
            attempt(() -> copyTime(from, to));
            copyPermissions(from, wanted, to);
            attempt(() -> Files.setOwner(to, wanted.owner()));
        } else {
            attempt(() -> Files.setLastModifiedTime(to, Files.getLastModifiedTime(from)));
        }
        if (Files.size(to) != size) {
            throw new IOException("was changed by another program");
        }
    }

    private static Map<String, String> attributes(Path file) throws IOException {
        Map<String, String> values = new TreeMap<>();
        if (Linux.serves(file)) {
            values.putAll(ExtendedAttributes.read(file));
            values.keySet().removeAll(SYSTEMS_OWN);
            return values;
        }
        UserDefinedFileAttributeView view = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
        List<String> names = new ArrayList<>();
        if (view != null && attempt(() -> names.addAll(view.list()))) {
            for (String name : names) {
                ByteBuffer value = ByteBuffer.allocate(view.size(name));
                view.read(name, value);
                values.put(
                        name, StandardCharsets.ISO_8859_1.decode(value.flip()).toString());
            }
        }
        return values;
    }

    private static void copyExtendedAttributes(Path from, Path to) {
        UserDefinedFileAttributeView source = Files.getFileAttributeView(from, UserDefinedFileAttributeView.class);
        UserDefinedFileAttributeView target = Files.getFileAttributeView(to, UserDefinedFileAttributeView.class);
        List<String> names = new ArrayList<>();
        if (source == null || target == null || !attempt(() -> names.addAll(source.list()))) {
            return;
        }
        for (String name : names) {
            boolean carried = attempt(() -> {
                ByteBuffer value = ByteBuffer.allocate(source.size(name));
                source.read(name, value);
                target.write(name, value.flip());
            });
            if (!carried) {
                warn(from, "its extended attribute " + name + " could not be carried over");
            }
        }
    }

    /** Java sets a time as signed nanoseconds. It turns a fraction before 1970 into 1970, and ends in 2262. */
    private static void copyTime(Path from, Path to) throws IOException {
        FileTime time = Files.getLastModifiedTime(from);
        long nanos = time.to(TimeUnit.NANOSECONDS);
        if (nanos >= 0 && nanos < Long.MAX_VALUE) {
            Files.setLastModifiedTime(to, time);
        } else {
            long seconds = time.toInstant().getEpochSecond();
            Files.setLastModifiedTime(to, FileTime.from(Instant.ofEpochSecond(seconds)));
            Utility.run(List.of(from, to), "touch", "-c", "-m", "-r");
        }
    }

    private static void copyPermissions(Path from, PosixFileAttributes wanted, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        Set<PosixFilePermission> permissions = new HashSet<>(wanted.permissions());
        boolean sameGroup = attempt(() -> view.setGroup(wanted.group()));
        // A folder hands its default list to new files, where the group bits would then bring it to life.
        if (!AccessLists.areSame(from, to)) {
            if (!(sameGroup && carriesList(from, to)) && permissions.retainAll(OWNER)) {
                warn(from, "its output is private, since access control lists could not be read or carried over");
            }
        } else if (!sameGroup) {
            // The group's rights were granted to other people, who now count as others.
            OTHERS_BY_GROUP.forEach((group, others) -> {
                if (!permissions.remove(group)) {
                    permissions.remove(others);
                }
            });
        }
        attempt(() -> view.setPermissions(permissions));
    }

    private static boolean carriesList(Path from, Path to) {
        try {
            return AccessLists.copy(from, to);
        } catch (IOException e) {
            return false;
        }
    }

    private static void warn(Path file, String message) {
        System.getLogger(Metadata.class.getName()).log(Level.WARNING, Names.show(file) + ": " + message);
    }

    private static boolean attempt(Change change) {
        try {
            change.make();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
