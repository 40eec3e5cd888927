package io.refold.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/** The driver's side of the source and target trees: it lists the work and looks after the target's directories. */
final class Tree {
    /** The files to work on, largest first, and what was settled while listing. */
    record Plan(List<Item> items, List<Outcome> settled) {}

    private final Action action;
    private final Configuration conf;
    private final Path source;
    private final Path target;

    /** Only these show whether two names, of which one may go through a mount table, mean the same tree. */
    private final Path realSource;

    private final Path realTarget;
    private final List<Place> targetDirectories = new ArrayList<>();

    Tree(Action action, Path source, Path target, Configuration conf) throws IOException {
        this.action = action;
        this.conf = conf;
        this.source = source.getFileSystem(conf).makeQualified(source);
        this.target = target.getFileSystem(conf).makeQualified(target);
        realSource = Place.of(source, conf).path();
        realTarget = Place.of(target, conf).path();
        if (!Place.of(source, conf).status().isDirectory()) {
            throw new IOException(this.source + " is not a directory");
        }
        if (!inPlace() && (contains(realSource, realTarget) || contains(realTarget, realSource))) {
            throw new IOException("neither of " + this.source + " and " + this.target + " may lie inside the other");
        }
    }

    /** A report inside the source would be packed, and perhaps deleted, while it is written. */
    void requireOutside(Place report) throws IOException {
        if (contains(realSource, report.path())) {
            throw new IOException("the report must lie outside " + source);
        }
    }

    /** Lists the source, and makes the target's directories. */
    Plan plan() throws IOException {
        Plan plan = new Plan(new ArrayList<>(), new ArrayList<>());
        new Walk(source, target, "", plan).run(Place.of(source, conf).status());
        if (action.writes()) {
            Place.of(target, conf).syncAncestors();
        }
        // A free core takes the next task, so the small files at the end even out the load.
        plan.items().sort(Comparator.<Item>comparingLong(item -> -item.length).thenComparing(item -> item.name));
        return plan;
    }

    /** Deletes the temporary files of attempts that died. One that still runs merely fails to commit. */
    void sweep() throws IOException {
        for (Place directory : targetDirectories) {
            try {
                for (FileStatus status : directory.store().listStatus(directory.path(), Names::isTemporary)) {
                    directory.store().delete(status.getPath(), false);
                }
            } catch (FileNotFoundException gone) {
                // An object store drops a directory with its last file.
            }
        }
    }

    /** One directory of the source, and its counterpart. The paths are as the user named them. */
    private final class Walk implements Listing.Visitor {
        private final Path from;
        private final Path to;
        private final String prefix;
        private final Plan plan;

        Walk(Path from, Path to, String prefix, Plan plan) {
            this.from = from;
            this.to = to;
            this.prefix = prefix;
            this.plan = plan;
        }

        void run(FileStatus directory) throws IOException {
            if (action.writes()) {
                mirror(directory, Place.of(to, conf));
            }
            Listing.list(Place.of(from, conf), this);
        }

        @Override
        public void entry(String name, @Nullable FileStatus status) throws IOException {
            String path = prefix + name;
            Path file = Names.child(from, name);
            boolean packed = name.endsWith(Settings.SUFFIX)
                    && !List.of(".rfd", "..rfd", "...rfd").contains(name);
            if (status == null) {
                plan.settled().add(Outcome.skipped(path, "a link or a device"));
            } else if (status.isDirectory()) {
                new Walk(file, Names.child(to, name), path + "/", plan).run(status);
            } else if (Names.isTemporary(file)) {
                plan.settled().add(Outcome.skipped(path, "a temporary file of this job"));
            } else if (action.readsPacked() && !packed) {
                plan.settled().add(Outcome.skipped(path, "not named " + Settings.SUFFIX));
            } else if (!action.readsPacked() && packed) {
                plan.settled().add(Outcome.skipped(path, "already named " + Settings.SUFFIX));
            } else {
                plan.items().add(new Item(action, path, status, file, Names.child(to, action.targetName(name))));
            }
        }

        @Override
        public void failed(String name, Exception cause) {
            plan.settled().add(Outcome.failed(prefix + name, cause));
        }
    }

    private void mirror(FileStatus directory, Place counterpart) throws IOException {
        if (!counterpart.exists()) {
            // A private directory stays private, but we must be able to fill it.
            FsPermission mode = directory.getPermission();
            FsPermission fillable = new FsPermission(FsAction.ALL, mode.getGroupAction(), mode.getOtherAction());
            if (!counterpart.store().mkdirs(counterpart.path(), fillable)) {
                throw new IOException("cannot make the directory " + counterpart.path());
            }
        } else if (!counterpart.status().isDirectory()) {
            throw new IOException(counterpart.path() + " is not a directory");
        }
        if (!targetDirectories.isEmpty()) {
            counterpart.sync();
        }
        targetDirectories.add(counterpart);
    }

    private boolean inPlace() {
        return realSource.equals(realTarget);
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
