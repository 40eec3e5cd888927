package io.refold;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Runs a processor from a source to a target, and finishes only if the source has ended well. It closes the processor. */
final class Transfer {
    private static final int FIRST_BUFFER = 4 << 10;
    private static final int FULL_BUFFER = 64 << 10;

    private Transfer() {}

    static Statistics run(RefoldProcessor processor, InputStream source, OutputStream target) throws IOException {
        try (processor) {
            byte[] buffer = new byte[FIRST_BUFFER];
            for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
                processor.pump(ByteBuffer.wrap(buffer, 0, count), target);
                buffer = count == FIRST_BUFFER && buffer.length == FIRST_BUFFER ? new byte[FULL_BUFFER] : buffer;
            }
            processor.finish();
            processor.drainTo(target);
            target.flush();
            return processor.statistics();
        }
    }

    static Statistics run(RefoldProcessor processor, Path source, Path target) throws IOException {
        try (processor;
                InputStream in = Files.newInputStream(source)) {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(target.toString());
            }
            Path folder = target.toAbsolutePath().resolveSibling("");
            Path partial = Files.createTempFile(folder, ".refold-", ".partial");
            try {
                try (FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    run(processor, in, Channels.newOutputStream(out));
                    out.force(true);
                }
                Files.move(partial, target);
            } finally {
                Files.deleteIfExists(partial);
            }
            sync(folder);
            return processor.statistics();
        }
    }

    /** Makes a new name last, on systems where a folder can be opened. */
    private static void sync(Path folder) throws IOException {
        FileChannel channel;
        try {
            channel = FileChannel.open(folder);
        } catch (IOException | UnsupportedOperationException e) {
            return;
        }
        try (channel) {
            channel.force(true);
        }
    }
}
