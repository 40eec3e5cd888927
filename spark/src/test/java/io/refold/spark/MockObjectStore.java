package io.refold.spark;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files that behave like MinIO under S3A: no permissions, entity tags, and milliseconds only in listings. A file
 * of over 1000 bytes fills its disk, which it reports as Hadoop's local store does. An HTML file has headers.
 */
public final class MockObjectStore extends FileSystem {
    private final RawLocalFileSystem files = new RawLocalFileSystem();

    private static final class Tagged extends FileStatus implements EtagSource {
        private static final long serialVersionUID = 1;
        private final String tag;

        Tagged(FileStatus status, long time, Path path, String tag) {
            super(status.getLen(), status.isDirectory(), 1, 1 << 20, time, path);
            this.tag = tag;
        }

        @Override
        public String getEtag() {
            return tag;
        }
    }

    @Override
    public void initialize(URI uri, Configuration conf) throws IOException {
        super.initialize(uri, conf);
        setConf(conf);
        files.initialize(URI.create("file:///"), conf);
    }

    @Override
    public URI getUri() {
        return URI.create("objects:///");
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        FileStatus status = files.getFileStatus(bare(path));
        return tagged(status, status.getModificationTime() / 1000 * 1000);
    }

    @Override
    public FileStatus[] listStatus(Path path) throws IOException {
        FileStatus[] entries = files.listStatus(bare(path));
        for (int i = 0; i < entries.length; i++) {
            entries[i] = tagged(entries[i], entries[i].getModificationTime());
        }
        return entries;
    }

    @Override
    public FSDataOutputStream create(
            Path path,
            FsPermission mode,
            boolean overwrite,
            int buffer,
            short copies,
            long block,
            Progressable progress)
            throws IOException {
        OutputStream small = new FilterOutputStream(files.create(bare(path), overwrite)) {
            private int written;

            @Override
            public void write(int octet) throws IOException {
                if (++written > 1000) {
                    throw fullDisk();
                }
                out.write(octet);
            }
        };
        return new FSDataOutputStream(small, null);
    }

    @Override
    public Map<String, byte[]> getXAttrs(Path path) {
        return path.getName().endsWith(".html")
                ? Map.of("header.Content-Type", bytes("text/html; charset=utf-8"), "header.Colour", bytes("red"))
                : Map.of(
                        "header.Content-Type", bytes("application/octet-stream"), "header.ETag", bytes(path.getName()));
    }

    @Override
    public FSDataInputStream open(Path path, int buffer) throws IOException {
        return files.open(bare(path), buffer);
    }

    @Override
    public FSDataOutputStream append(Path path, int buffer, Progressable progress) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        return files.rename(bare(from), bare(to));
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        return files.delete(bare(path), recursive);
    }

    @Override
    public boolean mkdirs(Path path, FsPermission mode) throws IOException {
        return files.mkdirs(bare(path));
    }

    @Override
    public void setWorkingDirectory(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getWorkingDirectory() {
        return new Path("objects:///");
    }

    private FileStatus tagged(FileStatus status, long time) throws IOException {
        Path path = makeQualified(bare(status.getPath()));
        if (status.isDirectory()) {
            return new Tagged(status, time, path, null);
        }
        try (InputStream in = files.open(status.getPath())) {
            return new Tagged(status, time, path, "tag" + Arrays.hashCode(in.readAllBytes()));
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static Path bare(Path path) {
        return Path.getPathWithoutSchemeAndAuthority(path);
    }

    private static FSError fullDisk() {
        try {
            Constructor<FSError> hidden = FSError.class.getDeclaredConstructor(Throwable.class);
            hidden.setAccessible(true);
            return hidden.newInstance(new IOException("No space left on device"));
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
