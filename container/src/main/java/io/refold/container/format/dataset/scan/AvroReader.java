package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.AvroTransform;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.Wrapper;
import io.refold.container.format.snappy.scan.SnappyReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Reads one block of an Avro file, and books the next. What the block's step leaves, because the block is long or
 * damaged, is scanned as usual, and the file goes on only if the sync marker then stands in its place.
 */
final class AvroReader implements Reader {
    private static final int MAX_HEADER = 20;

    /** The file is given up at a broken block that claims more than this beyond its break. */
    private static final int MAX_SKIP = 4 << 20;

    private final Slice sync;
    private final boolean snappy;
    private @Nullable Reader stream;
    private long blockEnd;
    private boolean atMarker;

    AvroReader(Slice sync, boolean snappy) {
        this.snappy = snappy;
        this.sync = sync;
    }

    @Override
    public Progress read(Layer layer) {
        if (stream == null) {
            if (layer.shouldWaitFor(sync.length() + MAX_HEADER)) {
                return Progress.STARVED;
            }
            stream = open(layer);
        }
        Progress progress = stream == null ? Progress.DONE : stream.read(layer);
        if (stream != null && progress == Progress.DONE) {
            stream = null;
            atMarker = layer.offset() != blockEnd;
            if (blockEnd - layer.offset() <= MAX_SKIP) {
                layer.book(atMarker ? blockEnd - sync.length() : blockEnd, this);
            }
        }
        return progress;
    }

    private @Nullable Reader open(Layer layer) {
        if (atMarker) {
            if (layer.available() < sync.length()
                    || !layer.peek(0, sync.length()).sameBytes(sync)) {
                return null;
            }
            layer.literal(sync.length());
        }
        int most = Math.min(layer.available(), MAX_HEADER);
        ByteSource header = new ByteSource(layer.peek(0, most));
        try {
            long records = header.getSigned();
            int countLength = most - header.remaining();
            long length = header.getSigned();
            int headerLength = most - header.remaining();
            blockEnd = layer.offset() + headerLength + length + sync.length();

            if (records < 0 || length <= 0 || length > Integer.MAX_VALUE) {
                return null;
            }
            // The CRC-32 of the plain text follows Snappy's bytes, and counts in the length.
            return snappy
                    ? new SnappyReader(headerLength, (int) length - Integer.BYTES, null)
                    : DeflateReader.nested(new Block(headerLength, countLength, length, sync), null);
        } catch (Refusal e) {
            return null;
        }
    }

    private record Block(int headerLength, int countLength, long dataLength, Slice sync) implements Wrapper {
        @Override
        public String format() {
            return "avro";
        }

        @Override
        public boolean isCertain() {
            return false;
        }

        @Override
        public boolean agrees(Slice following, long compressedLength, long plainLength) {
            return dataLength >= compressedLength && dataLength - compressedLength <= Integer.BYTES;
        }

        @Override
        public boolean isConfirmedBy(Slice following, int trailerLength) {
            return true;
        }

        @Override
        public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
            if (following != null
                    && agrees(following, compressedLength, plain.length())
                    && new ByteSink().putSigned(dataLength).slice().sameBytes(header.from(countLength))) {
                int form = (int) dataLength - compressedLength;
                Slice adler =
                        form == 0 ? Slice.EMPTY : AvroTransform.adler(plain).slice(0, form);
                Slice trailer = new ByteSink().put(adler).put(sync).slice();
                if (trailer.sameBytes(following.slice(0, Math.min(trailer.length(), following.length())))) {
                    ByteSink recipe = new ByteSink().put(form).put(sync).put(header.slice(0, countLength));
                    return new Wrapping(AvroTransform.INSTANCE, recipe.toArray(), trailer.length());
                }
            }
            byte[] recipe =
                    new ByteSink().put(AvroTransform.UNFINISHED).put(header).toArray();
            return new Wrapping(AvroTransform.INSTANCE, recipe, 0);
        }
    }
}
