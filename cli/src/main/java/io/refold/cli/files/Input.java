package io.refold.cli.files;

import io.refold.NotRefoldException;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.container.files.FileTypes;
import io.refold.container.files.Stamp;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file to work on, standard input, or a name that could not be looked up. One thread at a time uses it. */
public final class Input {
    public static final int SIGNATURE_LENGTH = 5;

    private final String name;
    private final String group;
    private final @Nullable Path path;
    private final @Nullable BasicFileAttributes attributes;
    private final @Nullable IOException problem;
    private @Nullable Stamp stamp;

    private Input(
            String name,
            String group,
            @Nullable Path path,
            @Nullable BasicFileAttributes attributes,
            @Nullable IOException problem) {
        this.name = name;
        this.group = group;
        this.path = path;
        this.attributes = attributes;
        this.problem = problem;
    }

    static Input standard() {
        return new Input("(stdin)", "", null, null, null);
    }

    static Input file(Path path, BasicFileAttributes attributes, String group) {
        return new Input(Names.show(path), group, path, attributes, null);
    }

    static Input failed(String name, IOException problem) {
        return new Input(name, "", null, null, problem);
    }

    /** Returns the paths of those that are named regular files. */
    public static List<Path> regularPaths(List<Input> inputs) {
        return inputs.stream()
                .filter(Input::isRegular)
                .map(input -> Objects.requireNonNull(input.path))
                .toList();
    }

    /** Tells whether the first {@link #SIGNATURE_LENGTH} bytes of a file are those of a packed one. */
    public static boolean isSignature(byte[] signature) throws IOException {
        try {
            Refold.restore(signature);
            return true;
        } catch (RefoldException e) {
            return signature.length > 0 && !(e instanceof NotRefoldException);
        }
    }

    public String name() {
        return name;
    }

    /** Returns the subfolder of a folder on the command line that it lies under, or an empty string. */
    public String group() {
        return group;
    }

    public boolean isStandard() {
        return path == null && problem == null;
    }

    /** Tells whether it is a named regular file, which can be read twice. */
    public boolean isRegular() {
        return attributes != null && FileTypes.isFile(Objects.requireNonNull(path), attributes);
    }

    /** Returns the size of a regular file, and -1 for a stream. */
    public long size() {
        if (problem != null) {
            return 0;
        }
        return attributes != null && isRegular() ? attributes.size() : -1;
    }

    /** Returns the path of any input but the standard one, or throws why it could not be looked up. */
    public Path path() throws IOException {
        if (problem != null) {
            throw problem;
        }
        return Objects.requireNonNull(path);
    }

    public InputStream open() throws IOException {
        if (!isStandard()) {
            return Channels.newInputStream(openChannel());
        }
        return new FileInputStream(FileDescriptor.in) {
            @Override
            public void close() {
                // It may be named again.
            }
        };
    }

    public SeekableByteChannel openChannel() throws IOException {
        if (isRegular() && stamp == null) {
            stamp = Stamp.of(path());
        }
        return FileChannel.open(path());
    }

    /** Throws if the file has changed since it was first opened. */
    public void requireUnchanged() throws IOException {
        if (stamp != null && !stamp.holds()) {
            throw new IOException("changed while it was being read");
        }
    }
}
