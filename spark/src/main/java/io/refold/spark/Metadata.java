package io.refold.spark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.AclUtil;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * All that a store says of a file besides its bytes, by name. What an output cannot take leaves it open to fewer people,
 * never more, and is found by {@link #shortfallOf}.
 */
final class Metadata {
    private static final String MODE = "permissions";
    private static final String TIME = "time";
    private static final String OWNER = "owner";
    private static final String GROUP = "group";
    private static final String ACL = "ACL";

    /** What every file has, and an object store makes up. */
    private static final Set<String> BASICS = Set.of(MODE, TIME, OWNER, GROUP);

    /** Stands for a local access list, whose entries Hadoop cannot read. */
    private static final String UNREAD = "+";

    private final Place place;
    private final long modified;
    private final SortedMap<String, String> values = new TreeMap<>();

    private interface Change {
        void make() throws IOException;
    }

    Metadata(Place place) throws IOException {
        this.place = place;
        FileStatus status = place.status();
        modified = status.getModificationTime();
        FsPermission mode = status.getPermission();
        if (place.isFaithful() || !mode.getOtherAction().implies(FsAction.WRITE)) {
            values.put(MODE, Integer.toOctalString(mode.toShort()));
            values.put(TIME, Long.toString(modified));
            values.put(OWNER, status.getOwner());
            values.put(GROUP, status.getGroup());
        }
        if (status.hasAcl()) {
            values.put(
                    ACL,
                    AclEntry.aclSpecToString(
                            place.store().getAclStatus(place.path()).getEntries()));
        } else if (place.hasLocalAcl()) {
            values.put(ACL, UNREAD);
        }
        values.putAll(Attributes.read(place));
    }

    /** Returns what an output on that store must hold as attributes. A restored object is left as plain as it can be. */
    SortedMap<String, String> attributesFor(Place output, Action action) {
        SortedMap<String, String> attributes = new TreeMap<>(values);
        if (output.isFaithful() || action == Action.RESTORE) {
            attributes.keySet().removeAll(BASICS);
        }
        if (output.isFaithful()) {
            attributes.remove(ACL);
        }
        return attributes;
    }

    /** The output must be private until now. */
    void giveTo(Place output, Action action) throws IOException {
        FileSystem store = output.store();
        Attributes.write(output, attributesFor(output, action));
        FileStatus found = output.status();
        String group = values.getOrDefault(GROUP, found.getGroup());
        boolean sameGroup = group.equals(found.getGroup()) || attempt(() -> store.setOwner(output.path(), null, group));
        store.setPermission(output.path(), giveRights(output, found, sameGroup));
        store.setTimes(output.path(), values.containsKey(TIME) ? Long.parseLong(values.get(TIME)) : modified, -1);
        String owner = values.getOrDefault(OWNER, found.getOwner());
        if (!owner.equals(found.getOwner())) {
            attempt(() -> store.setOwner(output.path(), owner, null));
        }
    }

    /** Names something that an output lacks, so that deleting this file would lose it. */
    Optional<String> shortfallOf(Place output) throws IOException {
        Map<String, String> found = new Metadata(output).values;
        return values.keySet().stream()
                .filter(name -> isExpected(name, output))
                .filter(name -> !Objects.equals(values.get(name), found.get(name)) || isUnread(name))
                .findFirst();
    }

    /** An object has no basics of its own, and the users of one kind of store are not those of another. */
    private boolean isExpected(String name, Place output) {
        if (name.equals(OWNER) || name.equals(GROUP)) {
            return output.isFaithful() && output.scheme().equals(place.scheme());
        }
        return output.isFaithful() || !BASICS.contains(name);
    }

    private boolean isUnread(String name) {
        return name.equals(ACL) && UNREAD.equals(values.get(ACL));
    }

    /** Sets the access list, if either file has one, and returns the mode that may then be set. */
    private FsPermission giveRights(Place output, FileStatus found, boolean sameGroup) throws IOException {
        FsPermission mode = values.containsKey(MODE)
                ? new FsPermission(Short.parseShort(values.get(MODE), 8))
                : FsPermission.getFileDefault()
                        .applyUMask(FsPermission.getUMask(output.store().getConf()));
        // With a list, the group bits are a mask, which would also bring a folder's inherited entries to life.
        if (values.containsKey(ACL) || (values.containsKey(MODE) && (found.hasAcl() || output.hasLocalAcl()))) {
            boolean carried =
                    sameGroup && !isUnread(ACL) && attempt(() -> output.store().setAcl(output.path(), fullList(mode)));
            return carried ? mode : new FsPermission(mode.getUserAction(), FsAction.NONE, FsAction.NONE);
        }
        FsAction everybody = mode.getGroupAction().and(mode.getOtherAction());
        return sameGroup ? mode : new FsPermission(mode.getUserAction(), everybody, everybody);
    }

    private List<AclEntry> fullList(FsPermission mode) {
        return AclUtil.getAclFromPermAndEntries(mode, AclEntry.parseAclSpec(values.getOrDefault(ACL, ""), true));
    }

    private static boolean attempt(Change change) {
        try {
            change.make();
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
