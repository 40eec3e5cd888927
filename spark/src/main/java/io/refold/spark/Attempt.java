package io.refold.spark;

import io.refold.RefoldException;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.spark.Outcome.Status;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * One try at one file. Any number may run at once or die at any point: each writes under a name of its own, reads that
 * back, and only then renames it. An output that is already there is compared, never trusted or replaced.
 */
final class Attempt {
    /** The files are not as they should be, and trying again will not change that. */
    static final class Conflict extends IOException {
        private static final long serialVersionUID = 1;

        Conflict(String message) {
            super(message);
        }
    }

    private static final int BUFFER_SIZE = 256 << 10;
    private static final FsPermission PRIVATE = new FsPermission("600");

    private final Item item;
    private final RefoldOptions options;
    private final BooleanSupplier killed;
    private final Path source;
    private final Path target;
    private final FileSystem sourceStore;
    private final FileSystem targetStore;

    Attempt(Item item, Configuration conf, BooleanSupplier killed) throws IOException {
        this.item = item;
        this.killed = killed;
        options = Settings.options(conf);
        source = item.source();
        target = item.target();
        sourceStore = Stores.of(source, conf);
        targetStore = Stores.of(target, conf);
    }

    Outcome run() throws IOException {
        if (item.action == Action.CHECK) {
            try (InputStream restored = open(sourceStore, source, true)) {
                return outcome(Status.VERIFIED, copy(restored, OutputStream.nullOutputStream()), "");
            }
        }
        FileStatus status = unchangedSource();
        if (targetStore.exists(target)) {
            return verifyExisting();
        } else if (item.action == Action.COMPARE) {
            throw new Conflict(target + " is missing");
        }
        Path temporary = Stores.temporaryBeside(target);
        try {
            write(temporary);
            if (!readsBack(temporary)) {
                throw new IOException("the output differs from the source when read back");
            }
            unchangedSource();
            targetStore.setPermission(temporary, status.getPermission());
            targetStore.setTimes(temporary, item.modified, -1);
            return commit(temporary);
        } finally {
            targetStore.delete(temporary, false);
        }
    }

    /** Only for a file whose {@link #run} has succeeded. A source that is gone was deleted by an earlier attempt. */
    Outcome deleteSource() throws IOException {
        if (sourceStore.exists(source)) {
            if (!targetStore.exists(target)) {
                throw new Conflict(target + " is missing");
            }
            try {
                unchangedSource();
                if (!sourceStore.delete(source, false) && sourceStore.exists(source)) {
                    throw new Conflict("the file system refused");
                }
            } catch (FileNotFoundException gone) {
                // Another attempt deleted it just now.
            }
        }
        return outcome(Status.VERIFIED, 0, "");
    }

    private void write(Path temporary) throws IOException {
        boolean packing = item.action == Action.PACK;
        try (InputStream in = open(sourceStore, source, !packing);
                FSDataOutputStream file = targetStore.create(
                        temporary,
                        PRIVATE,
                        false,
                        BUFFER_SIZE,
                        targetStore.getDefaultReplication(temporary),
                        targetStore.getDefaultBlockSize(temporary),
                        null)) {
            if (packing) {
                try (RefoldOutputStream packer = new RefoldOutputStream(file, options)) {
                    copy(in, packer);
                    packer.finish();
                    sync(file);
                }
            } else {
                copy(in, file);
                sync(file);
            }
        }
    }

    private Outcome commit(Path temporary) throws IOException {
        long length = targetStore.getFileStatus(temporary).getLen();
        // Some stores would rename over a file. Where they do not, a refusal is a false or an exception.
        try {
            if (!targetStore.exists(target) && targetStore.rename(temporary, target)) {
                return outcome(item.action == Action.PACK ? Status.PACKED : Status.RESTORED, length, "");
            }
        } catch (IOException e) {
            if (!targetStore.exists(target)) {
                throw e;
            }
        }
        if (!targetStore.exists(target)) {
            throw new IOException("cannot rename " + temporary + " to " + target);
        }
        return verifyExisting();
    }

    private Outcome verifyExisting() throws IOException {
        FileStatus existing = targetStore.getFileStatus(target);
        // A link to the source would compare equal, and be worthless once the source is deleted.
        if (existing.isDirectory() || Stores.isLinkOrDevice(targetStore, existing)) {
            throw new Conflict(target + " is there and is not a plain file");
        } else if (Stores.isBeingWritten(targetStore, target)) {
            throw new Conflict(target + " is open for writing");
        } else if (!readsBack(target)) {
            throw new Conflict(target + " is there and differs");
        }
        return outcome(Status.VERIFIED, existing.getLen(), item.action.writes() ? "already there" : "");
    }

    /** Compares the source with an output byte for byte, restoring whichever is packed. */
    private boolean readsBack(Path output) throws IOException {
        boolean sourceIsPacked = item.action.readsPacked();
        byte[] expected = new byte[BUFFER_SIZE];
        byte[] actual = new byte[BUFFER_SIZE];
        try (InputStream fromSource = open(sourceStore, source, sourceIsPacked);
                InputStream fromOutput = open(targetStore, output, !sourceIsPacked)) {
            while (true) {
                checkAlive();
                int count = fromSource.readNBytes(expected, 0, BUFFER_SIZE);
                if (!Arrays.equals(expected, 0, count, actual, 0, fromOutput.readNBytes(actual, 0, BUFFER_SIZE))) {
                    return false;
                } else if (count < BUFFER_SIZE) {
                    return true;
                }
            }
        } catch (RefoldException e) {
            if (sourceIsPacked) {
                throw e;
            }
            String message = "the packed file does not restore: " + e.getMessage();
            throw output.equals(target) ? new Conflict(message) : new IOException(message, e);
        }
    }

    private FileStatus unchangedSource() throws IOException {
        FileStatus status = sourceStore.getFileStatus(source);
        if (Stores.isBeingWritten(sourceStore, source)) {
            throw new Conflict("the source is open for writing");
        } else if (status.getLen() != item.length || status.getModificationTime() != item.modified) {
            throw new Conflict("the source changed while the job ran");
        }
        return status;
    }

    private InputStream open(FileSystem store, Path file, boolean restoring) throws IOException {
        InputStream in = store.open(file, BUFFER_SIZE);
        return restoring ? new RefoldInputStream(in, options) : in;
    }

    private long copy(InputStream in, OutputStream out) throws IOException {
        byte[] buffer = new byte[BUFFER_SIZE];
        long total = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            checkAlive();
            out.write(buffer, 0, count);
            total += count;
        }
        return total;
    }

    /** Spark does not always interrupt the thread of a task that it kills. */
    private void checkAlive() throws InterruptedIOException {
        if (killed.getAsBoolean()) {
            throw new InterruptedIOException("the task was killed");
        }
    }

    /** An object store has no sync; there, closing is what makes a file durable. */
    private static void sync(FSDataOutputStream file) throws IOException {
        if (file.hasCapability(StreamCapabilities.HSYNC)) {
            file.hsync();
        }
    }

    private Outcome outcome(Status status, long outputLength, String detail) {
        return item.action.readsPacked()
                ? new Outcome(item.name, status, outputLength, item.length, detail)
                : new Outcome(item.name, status, item.length, outputLength, detail);
    }
}
