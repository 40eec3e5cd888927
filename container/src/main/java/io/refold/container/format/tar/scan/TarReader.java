package io.refold.container.format.tar.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.tar.TarLayout;
import io.refold.container.format.tar.TarTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import java.util.Arrays;

/** Walks a tar archive. Each member's data is scanned as a file of its own, so that nothing in it can run past it. */
final class TarReader implements Reader {
    /** Longer extensions, and what they extend, are taken as members. */
    private static final int MAX_HEADERS = 64 << 10;

    private static final Slice ZEROS = Slice.of(new byte[TarLayout.BLOCK]);

    /** What is left to pass of the last member's last block. */
    private int padding;

    @Override
    public Progress read(Layer layer) {
        int length = headersLength(layer);
        if (layer.available() < padding + length) {
            return layer.canGrow() ? Progress.STARVED : Progress.DONE;
        }
        Slice headers = layer.peek(padding, length);
        if (headers.sameBytes(ZEROS)) {
            // The archive ends, but another may follow.
            layer.literal(padding + length);
            padding = 0;
            return Progress.AGAIN;
        } else if (!TarLayout.isHeader(headers.array(), headers.offset())
                || !TarLayout.isHeader(headers.array(), headers.end() - TarLayout.BLOCK)) {
            return Progress.DONE;
        }
        layer.literal(padding);
        layer.emit(length, bench -> Outcome.unfolded(TarTransform.INSTANCE, recipe(headers), new byte[0]));
        long size = TarLayout.member(headers).size();
        padding = (int) (TarLayout.padded(size) - size);
        layer.enclose(size, null);
        return Progress.AGAIN;
    }

    /** Returns the length of the next member's headers, as far as the bytes that are there tell. */
    private int headersLength(Layer layer) {
        int length = 0;
        while (layer.available() >= padding + length + TarLayout.BLOCK) {
            long extension = TarLayout.extensionLength(layer.bytes(), layer.position() + padding + length);
            if (extension == 0 || length + extension > MAX_HEADERS) {
                break;
            }
            length += (int) extension;
        }
        return length + TarLayout.BLOCK;
    }

    private static byte[] recipe(Slice headers) {
        byte[] recipe = headers.toArray();
        dropSum(recipe, 0);
        if (recipe.length > TarLayout.BLOCK) {
            dropSum(recipe, recipe.length - TarLayout.BLOCK);
        }
        int length = recipe.length;
        while (length > recipe.length - TarLayout.BLOCK + 1 && recipe[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(recipe, length);
    }

    /** The checksum is known to be right, so six digits and no more are the usual spelling of it. */
    private static void dropSum(byte[] bytes, int header) {
        int start = header + TarLayout.SUM;
        int end = start + TarLayout.SUM_DIGITS;
        int at = start;
        while (at <= end && bytes[at] >= '0' && bytes[at] <= '7') {
            at++;
        }
        if (at == end) {
            Arrays.fill(bytes, start, end, (byte) 0);
        }
    }
}
