package io.refold.cli.job;

import io.refold.NotSeekableException;
import io.refold.Refold;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.cli.args.Range;
import io.refold.cli.files.Input;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;

/** {@code --range}: seeks where the file has an index, and otherwise restores from the start. */
final class RangeReader {
    private RangeReader() {}

    static void copy(Input input, Range range, RefoldOptions options, OutputStream out) throws IOException {
        if (!input.isRegular() || !seekAndCopy(input, range, options, out)) {
            try (InputStream in = new RefoldInputStream(input.open(), options)) {
                copy(in, range.start(), OutputStream.nullOutputStream());
                copy(in, range.length(), out);
            }
        }
    }

    private static boolean seekAndCopy(Input input, Range range, RefoldOptions options, OutputStream out)
            throws IOException {
        try (SeekableByteChannel packed = input.openChannel()) {
            SeekableByteChannel original;
            try {
                original = Refold.openSeekable(packed, options);
            } catch (NotSeekableException e) {
                return false;
            }
            try (original) {
                copy(Channels.newInputStream(original.position(range.start())), range.length(), out);
            }
            return true;
        }
    }

    /** Copies so many bytes, or as many as there are. */
    private static void copy(InputStream in, long length, OutputStream out) throws IOException {
        byte[] chunk = new byte[Pump.BUFFER_SIZE];
        for (long left = length; left > 0; ) {
            int count = in.read(chunk, 0, (int) Math.min(left, chunk.length));
            if (count < 0) {
                return;
            }
            out.write(chunk, 0, count);
            left -= count;
        }
    }
}
