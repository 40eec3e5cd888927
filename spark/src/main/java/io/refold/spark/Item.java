package io.refold.spark;

import java.io.Serializable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** One file's work. It travels to executors, perhaps by Kryo, which copes with neither records nor paths. */
final class Item implements Serializable {
    private static final long serialVersionUID = 1;

    final Action action;
    /** The source's path inside its tree. */
    final String name;

    final long length;
    final long modified;
    private final String source;
    private final String target;

    Item(Action action, String name, FileStatus source, Path target) {
        this.action = action;
        this.name = name;
        this.source = source.getPath().toString();
        this.target = target.toString();
        length = source.getLen();
        modified = source.getModificationTime();
    }

    Path source() {
        return new Path(source);
    }

    Path target() {
        return new Path(target);
    }
}
