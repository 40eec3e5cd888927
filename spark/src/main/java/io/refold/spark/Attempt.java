package io.refold.spark;

import io.refold.RefoldException;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.container.files.Custody;
import io.refold.spark.Outcome.Status;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.StreamCapabilities;

/**
 * One try at one file. Any number may run at once or die at any point: each writes under a name of its own, reads that
 * back, and only then renames it. An output that is already there is compared, never trusted or replaced.
 */
final class Attempt {
    private static final int BUFFER_SIZE = 256 << 10;
    private static final String CHANGED = "the source changed while the job ran";

    private final Item item;
    private final RefoldOptions options;
    private final BooleanSupplier killed;
    private final Place source;
    private final Place target;
    private String remark = "";

    Attempt(Item item, Configuration conf, BooleanSupplier killed) throws IOException {
        this.item = item;
        this.killed = killed;
        options = Settings.options(conf);
        source = Place.of(item.source(), conf);
        target = Place.of(item.target(), conf);
    }

    Outcome run() throws IOException {
        if (item.action == Action.CHECK) {
            try (InputStream restored = open(source, true)) {
                return outcome(Status.VERIFIED, copy(restored, OutputStream.nullOutputStream()), "", "");
            }
        }
        unchangedSource();
        if (item.action == Action.COMPARE) {
            requireTarget();
            return verifyExisting();
        }
        Outcome outcome = target.exists() ? verifyExisting() : produce();
        // Also for an output that was there: its attempt may have died before this line.
        target.sync();
        return outcome;
    }

    /**
     * Only for a file whose {@link #run} has succeeded. A source that is gone was deleted
     * by an earlier attempt.
     */
    Outcome deleteSource(Set<String> neededBases) throws IOException {
        try {
            if (source.exists()) {
                requireTarget();
                unchangedSource();
                if (NeededBases.include(neededBases, source)) {
                    throw new Conflict("another file needs it as its base");
                }
                requireWholeOutput();
                delete();
            }
        } catch (FileNotFoundException | NoSuchFileException e) {
            if (source.exists()) {
                throw e;
            }
        }
        return outcome(Status.VERIFIED, 0, "", "");
    }

    /** Throws unless the output still has the source's bytes, and has all its metadata. */
    private void requireWholeOutput() throws IOException {
        if (!item.outputStamp.equals(Item.stamp(target.status()))) {
            verifyExisting();
        }
        Metadata metadata = new Metadata(source);
        Optional<String> shortfall = metadata.shortfallOf(target);
        if (shortfall.isPresent() && item.action == Action.PACK) {
            // The output may be an earlier run's. An original that was there is the user's, and is not touched.
            target.makePrivate();
            metadata.giveTo(target, item.action);
            shortfall = metadata.shortfallOf(target);
        }
        if (shortfall.isPresent()) {
            throw new Conflict("the output lacks its " + shortfall.get());
        } else if (item.action == Action.RESTORE && ObjectHeaders.areWrapped(target)) {
            throw new Conflict("the output has its headers only in " + Attributes.PARCEL);
        }
    }

    private void delete() throws IOException {
        java.nio.file.Path original = source.local();
        java.nio.file.Path output = target.local();
        if (original != null && output != null) {
            Custody.NONE.withNeighbour(output).delete(original, this::unchangedSource);
            return;
        }
        target.sync();
        unchangedSource();
        if (!source.store().delete(source.path(), false) && source.exists()) {
            throw new Conflict("the file system refused");
        }
    }

    private Outcome produce() throws IOException {
        Place temporary = target.temporaryBeside();
        try {
            Metadata metadata = new Metadata(source);
            write(temporary, ObjectHeaders.createOptions(metadata.attributesFor(target, item.action)));
            if (!readsBack(temporary)) {
                throw new IOException("the output differs from the source when read back");
            }
            unchangedSource();
            metadata.giveTo(temporary, item.action);
            return commit(temporary);
        } finally {
            temporary.store().delete(temporary.path(), false);
        }
    }

    private void write(Place temporary, Map<String, String> objectOptions) throws IOException {
        boolean packing = item.action == Action.PACK;
        try (InputStream in = open(source, !packing);
                FSDataOutputStream file = temporary.create(BUFFER_SIZE, objectOptions)) {
            if (packing) {
                pack(in, file);
            } else {
                copy(in, file);
                sync(file);
            }
        }
    }

    private void pack(InputStream in, FSDataOutputStream file) throws IOException {
        RefoldOutputStream packer = new RefoldOutputStream(file, options);
        // Closing the packer itself would first finish the work of a task that has failed or been killed.
        Closeable abort = packer::abort;
        try (abort) {
            if (copy(in, packer) != item.length) {
                throw new Conflict(CHANGED);
            }
            packer.finish();
            sync(file);
        }
    }

    private Outcome commit(Place temporary) throws IOException {
        FileStatus written = temporary.status();
        // An object store renames by copying, and the copy has not been compared.
        String stamp = target.isFaithful() ? Item.stamp(written) : "";
        // Some stores would rename over a file. Where they do not, a refusal is a false or an exception.
        try {
            if (!target.exists() && publish(temporary)) {
                return outcome(
                        item.action == Action.PACK ? Status.PACKED : Status.RESTORED, written.getLen(), remark, stamp);
            }
        } catch (IOException e) {
            if (!target.exists()) {
                throw e;
            }
        }
        if (!target.exists()) {
            throw new IOException("cannot rename " + temporary.path() + " to " + item.target());
        }
        return verifyExisting();
    }

    private boolean publish(Place temporary) throws IOException {
        if (item.action == Action.RESTORE && ObjectHeaders.areWrapped(temporary)) {
            try {
                ObjectHeaders.copyUnwrapped(temporary, target);
                return true;
            } catch (IOException e) {
                // The bytes matter more than their headers, which stay in the parcel.
                checkAlive();
                remark = "its headers are in " + Attributes.PARCEL + ": " + e.getMessage();
            }
        }
        return target.store().rename(temporary.path(), target.path());
    }

    private void requireTarget() throws IOException {
        if (!target.exists()) {
            throw new Conflict(item.target() + " is missing");
        }
    }

    private Outcome verifyExisting() throws IOException {
        FileStatus existing = target.status();
        // A link to the source would compare equal, and be worthless once the source is deleted.
        if (existing.isDirectory() || existing.isSymlink() || target.isLocalLinkOrDevice()) {
            throw new Conflict(item.target() + " is there and is not a plain file");
        } else if (target.isBeingWritten()) {
            throw new Conflict(item.target() + " is open for writing");
        } else if (!readsBack(target)) {
            throw new Conflict(item.target() + " is there and differs");
        }
        return outcome(
                Status.VERIFIED, existing.getLen(), item.action.writes() ? "already there" : "", Item.stamp(existing));
    }

    /** Compares the source with an output byte for byte, restoring whichever is packed. */
    private boolean readsBack(Place output) throws IOException {
        boolean sourceIsPacked = item.action.readsPacked();
        byte[] expected = new byte[BUFFER_SIZE];
        byte[] actual = new byte[BUFFER_SIZE];
        try (InputStream fromSource = open(source, sourceIsPacked);
                InputStream fromOutput = open(output, !sourceIsPacked)) {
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

    private void unchangedSource() throws IOException {
        FileStatus status = source.status();
        if (source.isBeingWritten()) {
            throw new Conflict("the source is open for writing");
        } else if (!item.isStill(status, source.isFaithful())) {
            throw new Conflict(CHANGED);
        }
    }

    private InputStream open(Place file, boolean restoring) throws IOException {
        InputStream in = file.store().open(file.path(), BUFFER_SIZE);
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

    private Outcome outcome(Status status, long outputLength, String detail, String stamp) {
        return item.action.readsPacked()
                ? new Outcome(item.name, status, outputLength, item.length, detail, stamp)
                : new Outcome(item.name, status, item.length, outputLength, detail, stamp);
    }
}
