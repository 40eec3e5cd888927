package io.refold.spark;

import java.io.Serializable;
import org.apache.hadoop.fs.EtagSource;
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

    /** Once the file is done, the stamp that its {@link Outcome} gave. */
    String outputStamp = "";

    private final String tag;
    private final String source;
    private final String target;

    Item(Action action, String name, FileStatus listed, Path source, Path target) {
        this.action = action;
        this.name = name;
        this.source = source.toString();
        this.target = target.toString();
        length = listed.getLen();
        modified = listed.getModificationTime();
        tag = tag(listed);
    }

    /**
     * Tells whether the source is as it was listed. A store may list milliseconds and give one file's time in seconds,
     * as MinIO does, or the other way round. Its entity tag, if it has one, then shows a change within the second.
     */
    boolean isStill(FileStatus now, boolean hasFaithfulTimes) {
        long time = now.getModificationTime();
        boolean sameTime = time == modified
                || time == wholeSeconds(modified)
                || (!hasFaithfulTimes && wholeSeconds(time) == modified);
        boolean sameTag = tag.isEmpty() || tag(now).isEmpty() || tag.equals(tag(now));
        return now.getLen() == length && sameTime && sameTag;
    }

    /** Returns what would differ if a file were written to or replaced. */
    static String stamp(FileStatus status) {
        return status.getLen() + " " + status.getModificationTime() + " " + tag(status);
    }

    Path source() {
        return new Path(source);
    }

    Path target() {
        return new Path(target);
    }

    private static long wholeSeconds(long millis) {
        return millis - Math.floorMod(millis, 1000);
    }

    private static String tag(FileStatus status) {
        String tag = status instanceof EtagSource tagged ? tagged.getEtag() : null;
        return tag == null ? "" : tag.replace("\"", "");
    }
}
