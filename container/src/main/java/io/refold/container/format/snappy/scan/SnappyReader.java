package io.refold.container.format.snappy.scan;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.format.snappy.SnappyEncoder;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Unfolds a Snappy stream whose length another format has given, one segment a step. It takes nothing of a false one. */
public final class SnappyReader implements Reader {
    /** Three bytes make at most 64. */
    private static final int MAX_EXPANSION = 22;

    private static final int MAX_VARINT = 5;

    private final int headerLength;
    private final @Nullable Reader content;
    private int compressedLeft;
    private long plainLeft;
    private boolean started;

    /**
     * Reads the stream that begins {@code headerLength} bytes after the layer's position. The plain text goes to
     * {@code content} first, then is scanned.
     */
    public SnappyReader(int headerLength, int length, @Nullable Reader content) {
        this.headerLength = headerLength;
        this.content = content;
        compressedLeft = length;
    }

    @Override
    public Progress read(Layer layer) {
        int segment = Math.max(layer.settings().segmentSize() & -SnappyEncoder.MAX_BLOCK, SnappyEncoder.MAX_BLOCK);
        int skip = started ? 0 : headerLength;
        int most = Math.min(compressedLeft, SnappyEncoder.maxLength(segment));
        if (layer.shouldWaitFor((long) skip + most)) {
            return Progress.STARVED;
        }
        most = Math.min(most, layer.available() - skip);
        if (most <= 0) {
            return Progress.DONE;
        }
        ByteSource input = new ByteSource(layer.peek(skip, most));
        plainLeft = started ? plainLeft : plainLength(input);
        Slice head = layer.peek(0, skip + most - input.remaining());
        Slice rest = input.rest();
        int plainLength = (int) Math.min(plainLeft, segment);
        if (plainLength > (long) MAX_EXPANSION * rest.length()) {
            return Progress.DONE;
        }
        byte[] text = new byte[plainLength];
        int used = SnappyDecoder.decode(rest, text);
        int length = head.length() + used;
        compressedLeft -= length - skip;
        plainLeft -= plainLength;
        if (used < 0 || (plainLeft == 0) != (compressedLeft == 0)) {
            layer.waste(plainLength);
            return Progress.DONE;
        } else if (!layer.mayUnfold(plainLength)) {
            layer.waste(plainLength);
            layer.leaveAlone(length, "snappy", Layer.TOO_MUCH);
            return Progress.DONE;
        } else if (!started) {
            layer.openChild(content);
            started = true;
        }
        layer.emit(length, Slice.of(text), new SnappyJob(head, rest.slice(0, used), Slice.of(text)));
        return plainLeft == 0 ? Progress.DONE : Progress.AGAIN;
    }

    /** Reads the varint that begins a stream. A bad one gives a length that no elements can make. */
    private static long plainLength(ByteSource input) {
        long length = 0;
        for (int i = 0; i < MAX_VARINT && input.remaining() > 0; i++) {
            int octet = input.get();
            length |= (long) (octet & 0x7F) << (7 * i);
            if (octet < 0x80) {
                return length;
            }
        }
        return Long.MAX_VALUE;
    }
}
