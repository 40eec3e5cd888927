package io.refold.container.format.dataset.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.OrcTransform;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.Wrapper;
import io.refold.container.format.snappy.scan.SnappyReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Follows the chunks of a compressed ORC file. All its streams and footers are chunks, one after the other, so nothing
 * needs the file's end, where the codec is named. The chain ends at the first chunk that is not what its header says.
 */
final class OrcReader implements Reader {
    private @Nullable Reader stream;
    private int skip;
    private long chunkStart;
    private long chunkEnd;
    private boolean codecKnown;
    private boolean snappy;
    private boolean padded;

    OrcReader(int magicLength) {
        skip = magicLength;
    }

    @Override
    public Progress read(Layer layer) {
        return stream == null ? readHeader(layer) : readStream(layer, stream);
    }

    private Progress readHeader(Layer layer) {
        layer.literal(skip);
        skip = 0;
        if (layer.available() <= OrcTransform.HEADER) {
            return layer.canGrow() ? Progress.STARVED : Progress.DONE;
        }
        int word = Bytes.intLe(layer.bytes(), layer.position());
        int header = word & 0xFF_FFFF;
        // Zeros may fill the file up to a stripe. The last belongs to its header if that then ends in one, before data.
        boolean likelyHeader = header >>> 16 == 0 && word >>> 24 != 0;
        padded = header == 0 || (padded && (header & 0xFF) == 0 && !likelyHeader);
        if (padded) {
            layer.literal(1);
            return Progress.AGAIN;
        }
        int length = header >>> 1;
        if ((header & 1) != 0) {
            layer.literal(OrcTransform.HEADER);
            layer.enclose(length, null);
            return Progress.AGAIN;
        }
        chunkStart = layer.offset();
        chunkEnd = chunkStart + OrcTransform.HEADER + length;
        stream = snappy
                ? new SnappyReader(OrcTransform.HEADER, length, null)
                : DeflateReader.nested(new Chunk(length), null);
        return readStream(layer, stream);
    }

    private Progress readStream(Layer layer, Reader current) {
        long before = layer.offset();
        Progress progress = current.read(layer);
        if (progress != Progress.DONE) {
            return progress;
        } else if (layer.offset() == chunkStart && !codecKnown) {
            if (!snappy && layer.settings().uses(Feature.SNAPPY)) {
                snappy = true;
                return readHeader(layer);
            }
            layer.leaveAlone(0, "orc", "not compressed with DEFLATE or Snappy");
        }
        layer.closeChild();
        stream = null;
        codecKnown = true;
        return layer.offset() == chunkEnd && chunkEnd > before ? Progress.AGAIN : Progress.DONE;
    }

    private record Chunk(int length) implements Wrapper {
        @Override
        public String format() {
            return "orc";
        }

        @Override
        public int headerLength() {
            return OrcTransform.HEADER;
        }

        @Override
        public boolean isCertain() {
            return false;
        }

        @Override
        public boolean agrees(Slice following, long compressedLength, long plainLength) {
            return compressedLength == length;
        }

        @Override
        public boolean isConfirmedBy(Slice following, int trailerLength) {
            return true;
        }

        @Override
        public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
            return new Wrapping(OrcTransform.INSTANCE, compressedLength == length ? new byte[0] : header.toArray(), 0);
        }
    }
}
