package io.refold;

import io.refold.container.files.Draft;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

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
            try (Draft draft = new Draft(target, false)) {
                Statistics statistics = run(processor, in, Channels.newOutputStream(draft.create(false)));
                draft.publishDurably();
                return statistics;
            }
        }
    }
}
