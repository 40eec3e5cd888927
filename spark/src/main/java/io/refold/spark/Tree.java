package io.refold.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;

/** The driver's side of the source and target trees: it lists the work and looks after the target's directories. */
final class Tree {
    /** The files to work on, largest first, and what was settled while listing. */
    record Plan(List<Item> items, List<Outcome> settled) {}

    private final Action action;
    private final Configuration conf;
    private final FileSystem sourceStore;
    private final FileSystem targetStore;
    private final Path source;
    private final Path target;
    private final List<Path> targetDirectories = new ArrayList<>();

    Tree(Action action, Path source, Path target, Configuration conf) throws IOException {
        this.action = action;
        this.conf = conf;
        sourceStore = Stores.of(source, conf);
        targetStore = Stores.of(target, conf);
        this.source = sourceStore.makeQualified(source);
        this.target = targetStore.makeQualified(target);
        if (!sourceStore.getFileStatus(source).isDirectory()) {
            throw new IOException(this.source + " is not a directory");
        }
        if (!inPlace() && (contains(this.source, this.target) || contains(this.target, this.source))) {
            throw new IOException("neither of " + this.source + " and " + this.target + " may lie inside the other");
        }
    }

    /** A report inside the source would be packed, and perhaps deleted, while it is written. */
    void requireOutside(Path report) throws IOException {
        if (contains(source, Stores.of(report, conf).makeQualified(report))) {
            throw new IOException("the report must lie outside " + source);
        }
    }

    /** Lists the source, and makes the target's directories. */
    Plan plan() throws IOException {
        Plan plan = new Plan(new ArrayList<>(), new ArrayList<>());
        walk(sourceStore.getFileStatus(source), target, "", plan);
        // A free core takes the next task, so the small files at the end even out the load.
        plan.items().sort(Comparator.<Item>comparingLong(item -> -item.length).thenComparing(item -> item.name));
        return plan;
    }

    /** Deletes the temporary files of attempts that died. One that still runs merely fails to commit. */
    void sweep() throws IOException {
        for (Path directory : targetDirectories) {
            try {
                for (FileStatus status : targetStore.listStatus(directory, Stores::isTemporary)) {
                    targetStore.delete(status.getPath(), false);
                }
            } catch (FileNotFoundException gone) {
                // An object store drops a directory with its last file.
            }
        }
    }

    private void walk(FileStatus directory, Path targetDirectory, String prefix, Plan plan) throws IOException {
        if (action.writes()) {
            mirror(directory, targetDirectory);
        }
        RemoteIterator<FileStatus> entries = sourceStore.listStatusIterator(directory.getPath());
        while (entries.hasNext()) {
            FileStatus entry = entries.next();
            try {
                visit(entry, targetDirectory, prefix + entry.getPath().getName(), plan);
            } catch (IOException | IllegalArgumentException e) {
                plan.settled().add(Outcome.failed(prefix + entry.getPath().getName(), e));
            }
        }
    }

    private void visit(FileStatus entry, Path targetDirectory, String path, Plan plan) throws IOException {
        String name = entry.getPath().getName();
        boolean packed = name.endsWith(Settings.SUFFIX)
                && !List.of(".rfd", "..rfd", "...rfd").contains(name);
        if (Stores.isLinkOrDevice(sourceStore, entry)) {
            plan.settled().add(Outcome.skipped(path, "a link or a device"));
        } else if (entry.isDirectory()) {
            walk(entry, Stores.child(targetDirectory, name), path + "/", plan);
        } else if (Stores.isTemporary(entry.getPath())) {
            plan.settled().add(Outcome.skipped(path, "a temporary file of this job"));
        } else if (action.readsPacked() && !packed) {
            plan.settled().add(Outcome.skipped(path, "not named " + Settings.SUFFIX));
        } else if (!action.readsPacked() && packed && inPlace()) {
            plan.settled().add(Outcome.skipped(path, "already named " + Settings.SUFFIX));
        } else {
            plan.items().add(new Item(action, path, entry, Stores.child(targetDirectory, action.targetName(name))));
        }
    }

    private void mirror(FileStatus directory, Path targetDirectory) throws IOException {
        if (!targetStore.exists(targetDirectory)) {
            // A private directory stays private, but we must be able to fill it.
            FsPermission mode = directory.getPermission();
            if (!targetStore.mkdirs(
                    targetDirectory, new FsPermission(FsAction.ALL, mode.getGroupAction(), mode.getOtherAction()))) {
                throw new IOException("cannot make the directory " + targetDirectory);
            }
        } else if (!targetStore.getFileStatus(targetDirectory).isDirectory()) {
            throw new IOException(targetDirectory + " is not a directory");
        }
        targetDirectories.add(targetDirectory);
    }

    private boolean inPlace() {
        return source.equals(target);
    }

    private static boolean contains(Path directory, Path path) {
        for (Path ancestor = path; ancestor != null; ancestor = ancestor.getParent()) {
            if (ancestor.equals(directory)) {
                return true;
            }
        }
        return false;
    }
}
