package io.refold.container.format.png.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.png.ChunkTypes;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Magic;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Walks a PNG's chunks. The data of each image or frame is joined in one child layer, and each other long chunk is
 * scanned in one of its own. A chunk that is damaged, cut short or very long keeps its header and CRC as they are.
 */
final class PngReader implements Reader {
    private static final int MAX_STEP = 2 << 20;

    /** A chunk up to this long is seen whole before it is read, in case the file breaks off inside it. */
    private static final int MAX_AWAITED = 16 << 20;

    private final ImageHeader header = new ImageHeader();
    private ChunkBatch batch = new ChunkBatch();

    /** The reader for a child layer that must be opened before the batch is emitted, if it is an image's. */
    private @Nullable Reader imageReader;

    private boolean opensChild;

    /** The type of the chunks that would continue the current image, or 0. */
    private int imageType;

    /** How much data is left of a chunk that is passed on bare. */
    private int bareLength;

    /** Whether the file breaks off in that chunk. */
    private boolean cut;

    PngReader() {
        batch.addSignature();
    }

    @Override
    public Progress read(Layer layer) {
        return bareLength > 0 ? readBare(layer) : gather(layer);
    }

    private Progress gather(Layer layer) {
        while (batch.length() < MAX_STEP) {
            int skip = batch.length();
            Chunk chunk = Chunk.at(layer, skip);
            long needed = chunk == null ? Chunk.HEADER : Math.min(chunk.fullLength() + Chunk.HEADER, MAX_AWAITED);
            if (layer.shouldWaitFor(skip + needed)) {
                return Progress.STARVED;
            } else if (chunk == null) {
                emit(layer);
                return Progress.DONE;
            }
            if (chunk.fullLength() > MAX_STEP || !chunk.isIntact(layer, skip)) {
                return startBare(layer, chunk);
            }
            Slice data = layer.peek(skip + Chunk.HEADER, chunk.length());
            if (chunk.isPayload()) {
                if (batch.hasPayload() && !(batch.isOpen() && continuesImage(chunk))) {
                    break;
                }
                route(chunk);
                batch.addPayload(chunk, data);
            } else {
                header.note(chunk.type(), data);
                imageType = chunk.type() == ChunkTypes.FCTL ? 0 : imageType;
                batch.addInline(chunk.type(), data);
            }
            if (chunk.type() == ChunkTypes.IEND) {
                emit(layer);
                return Progress.DONE;
            }
        }
        emit(layer);
        return Progress.AGAIN;
    }

    private boolean continuesImage(Chunk chunk) {
        return chunk.holdsImage() && chunk.type() == imageType;
    }

    /** Decides which child layer a chunk's data goes to. */
    private void route(Chunk chunk) {
        if (!continuesImage(chunk)) {
            opensChild = true;
            imageType = chunk.holdsImage() ? chunk.type() : 0;
            imageReader = chunk.holdsImage() ? header.reader() : null;
        }
    }

    private void emit(Layer layer) {
        openChild(layer);
        batch.emit(layer);
        batch = new ChunkBatch();
    }

    private void openChild(Layer layer) {
        if (opensChild && imageReader != null) {
            layer.openStage(imageReader);
        } else if (opensChild) {
            layer.openChild(null);
        }
        opensChild = false;
    }

    private Progress startBare(Layer layer, Chunk chunk) {
        emit(layer);
        int length = lengthIfCut(layer, chunk);
        cut = length >= 0;
        int prefix = chunk.prefixLength();
        if (cut && (!chunk.isPayload() || length <= Chunk.HEADER + prefix)) {
            layer.literal(length);
            return Progress.DONE;
        } else if (chunk.isPayload()) {
            bareLength = cut ? length - Chunk.HEADER - prefix : chunk.length() - prefix;
            route(chunk);
            openChild(layer);
            layer.literal(Math.min(Chunk.HEADER + prefix, layer.available()));
        } else {
            layer.literal((int) Math.min(chunk.fullLength(), layer.available()));
        }
        return Progress.AGAIN;
    }

    /** Returns where another file begins inside a chunk that no chunk follows, or -1. */
    private static int lengthIfCut(Layer layer, Chunk chunk) {
        int length = (int) Math.min(chunk.fullLength(), layer.available());
        boolean endsWell = chunk.fullLength() + Chunk.HEADER <= layer.available()
                ? Chunk.isLikelyAt(layer, length)
                : !layer.isWhole();
        return endsWell ? -1 : Magic.nextFile(layer, 1, length);
    }

    private Progress readBare(Layer layer) {
        int count = Math.min(bareLength, MAX_STEP);
        if (layer.shouldWaitFor(count + Integer.BYTES)) {
            return Progress.STARVED;
        }
        count = Math.min(count, layer.available());
        if (count == 0) {
            return Progress.DONE;
        }
        ChunkBatch.emitBare(layer, count);
        bareLength -= count;
        if (bareLength == 0 && cut) {
            return Progress.DONE;
        } else if (bareLength == 0) {
            layer.literal(Math.min(Integer.BYTES, layer.available()));
        }
        return Progress.AGAIN;
    }
}
