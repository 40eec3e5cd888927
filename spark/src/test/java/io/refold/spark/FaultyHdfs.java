package io.refold.spark;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Options.ChecksumOpt;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.Progressable;

/** The real HDFS client, with places where a test can step in. A local master runs its tasks in the test's JVM. */
public final class FaultyHdfs extends DistributedFileSystem {
    interface Hook {
        void at(Path path) throws Exception;
    }

    static volatile Hook beforeOpen;
    static volatile Hook beforeRename;
    static volatile Hook afterRename;
    static volatile Hook afterDelete;

    static final List<EnumSet<CreateFlag>> CREATIONS = new CopyOnWriteArrayList<>();

    static void heal() {
        CREATIONS.clear();
        beforeOpen = null;
        beforeRename = null;
        afterRename = null;
        afterDelete = null;
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        call(beforeOpen, path);
        return super.open(path, bufferSize);
    }

    @Override
    public FSDataOutputStream create(
            Path path,
            FsPermission permission,
            EnumSet<CreateFlag> flags,
            int bufferSize,
            short replication,
            long blockSize,
            Progressable progress,
            ChecksumOpt checksums)
            throws IOException {
        CREATIONS.add(flags);
        return super.create(path, permission, flags, bufferSize, replication, blockSize, progress, checksums);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        call(beforeRename, to);
        boolean renamed = super.rename(from, to);
        call(afterRename, to);
        return renamed;
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        boolean deleted = super.delete(path, recursive);
        call(afterDelete, path);
        return deleted;
    }

    private static void call(Hook hook, Path path) throws IOException {
        try {
            if (hook != null) {
                hook.at(path);
            }
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
