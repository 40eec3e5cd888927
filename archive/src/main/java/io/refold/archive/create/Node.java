package io.refold.archive.create;

import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.Sketch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Something found in the tree, as it was then. It keeps no path of its own, since a million must fit in memory. */
final class Node {
    /** An extended header, its text and the ustar header. */
    static final int USUAL_HEADER = 3 * Pax.RECORD;

    final String name;
    final Status status;

    /** The next file that seems to have the same bytes. */
    @Nullable
    Node nextCopy;

    /** Whether this is a copy that the compressor would not find, so that it is best stored as a reference. */
    boolean outOfReach;

    @Nullable
    Sketch sketch;

    /** What the base has of it. */
    Matching.@Nullable Kept kept;

    /** Whether it has changed since it was found. */
    boolean isRefreshed;

    /** Why it must not be deleted although it is archived. */
    @Nullable
    String keptBecause;

    private final Path base;
    private final boolean isSource;

    /** The base is the folder that holds it or, for a source, its own path. */
    Node(String name, Status status, Path base, boolean isSource) {
        this.name = name;
        this.status = status;
        this.base = base;
        this.isSource = isSource;
    }

    Path path() {
        return isSource
                ? base
                : base.resolve(RawNames.path(base.getFileSystem(), name.substring(name.lastIndexOf('/') + 1)));
    }

    String text() {
        return RawNames.text(name);
    }

    /** Returns about how much of the tar this file takes, with its copies. */
    long length() {
        long length = 0;
        for (Node copy = this; copy != null; copy = copy.nextCopy) {
            length += USUAL_HEADER + (copy.outOfReach ? 0 : Pax.padded(copy.status.size()));
        }
        return length;
    }

    boolean isUnchanged() throws IOException {
        return status.equals(Status.of(path()));
    }

    /** Opens a file that is as it was found. Looking first keeps a FIFO in its place from blocking the work. */
    FileChannel open() throws IOException {
        if (!isUnchanged()) {
            throw changed();
        }
        return openRefreshed();
    }

    /** Opens a file that has just been looked at. */
    FileChannel openRefreshed() throws IOException {
        return FileChannel.open(path(), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    }

    /** Returns the same name as it is now. */
    Node refreshed() throws IOException {
        Status now = Status.of(path());
        if (now.equals(status)) {
            return this;
        }
        Node changed = new Node(name, now, base, isSource);
        changed.isRefreshed = true;
        return changed;
    }

    static IOException changed() {
        return new IOException("changed while it was being archived");
    }
}
