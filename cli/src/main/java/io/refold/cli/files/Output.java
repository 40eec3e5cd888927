package io.refold.cli.files;

import io.refold.container.files.FileTypes;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where a result goes. Its failures name it. */
public class Output extends OutputStream {
    public static final String STANDARD_NAME = "(stdout)";

    private final String name;
    private final OutputStream out;
    private long written;

    Output(String name, OutputStream out) {
        this.name = name;
        this.out = out;
    }

    public static Output standard() {
        return inherited(STANDARD_NAME, FileDescriptor.out);
    }

    static Output standardError() {
        return inherited("(stderr)", FileDescriptor.err);
    }

    private static Output inherited(String name, FileDescriptor descriptor) {
        return new Output(name, new FileOutputStream(descriptor)) {
            @Override
            public void close() {
                // The next file goes there too.
            }
        };
    }

    public static Output nowhere() {
        return new Output("", OutputStream.nullOutputStream());
    }

    /** Writes straight to a device, FIFO or descriptor, which must not be replaced. */
    public static Output special(Path path) throws Failure {
        try {
            // A file can only be behind a descriptor, which the shell has already emptied if that was wanted.
            OpenOption mode = FileTypes.isFile(path) ? StandardOpenOption.APPEND : StandardOpenOption.WRITE;
            return new Output(Names.show(path), Files.newOutputStream(path, mode));
        } catch (IOException e) {
            throw new Failure(Names.show(path), e);
        }
    }

    public final String name() {
        return name;
    }

    public final long written() {
        return written;
    }

    @Override
    public final void write(int octet) throws Failure {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public final void write(byte[] bytes, int offset, int length) throws Failure {
        try {
            out.write(bytes, offset, length);
            written += length;
        } catch (IOException e) {
            throw new Failure(name, e);
        }
    }

    /** Says that the result is complete. */
    public void commit() throws IOException {}

    @Override
    public void close() throws IOException {
        out.close();
    }
}
