package io.refold.container.format.png.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.png.ChunkTypes;
import io.refold.container.format.png.PngTransform;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import java.util.ArrayList;
import java.util.List;

/** Gathers chunks from a layer's position into one step. Those with a payload come together and are of one type. */
final class ChunkBatch {
    private final ByteSink recipe = new ByteSink();
    private final List<Slice> payloads = new ArrayList<>();
    private int length;
    private int payloadLength;

    /** The last chunks with a payload, of equal size, which the recipe does not have yet. */
    private int runCount;

    private int runType;
    private int runSize;
    private int runSequence;

    /** The step needs no work: its recipe is known when it is made. */
    private record Ready(byte[] recipe) implements Job {
        @Override
        public Outcome run(Workbench bench) {
            return Outcome.unfolded(PngTransform.INSTANCE, recipe, new byte[0]);
        }
    }

    /** Hands bytes to the open child layer as they are. */
    static void emitBare(Layer layer, int count) {
        layer.emit(count, layer.peek(0, count), new Ready(new byte[] {PngTransform.BARE}));
    }

    /** Returns how many bytes of the layer have been gathered. */
    int length() {
        return length;
    }

    boolean hasPayload() {
        return !payloads.isEmpty();
    }

    /** Tells whether a chunk can still add to the payload. */
    boolean isOpen() {
        return payloads.isEmpty() || runCount > 0;
    }

    void addSignature() {
        recipe.put(PngTransform.FILE_START);
        length += PngTransform.SIGNATURE.length();
    }

    void addInline(int type, Slice data) {
        endRun(true);
        putHead(PngTransform.INLINE, type);
        recipe.putCounted(data);
        length += PngTransform.FRAME + data.length();
    }

    void addPayload(Chunk chunk, Slice data) {
        Slice payload = data.from(chunk.prefixLength());
        int sequence = chunk.prefixLength() == 0 ? 0 : Bytes.intBe(data.array(), data.offset());
        if (payload.length() != runSize || (chunk.prefixLength() > 0 && sequence != runSequence + runCount)) {
            endRun(false);
        }
        if (runCount++ == 0) {
            runType = chunk.type();
            runSize = payload.length();
            runSequence = sequence;
        }
        payloads.add(payload);
        payloadLength += payload.length();
        length += PngTransform.FRAME + data.length();
    }

    /** Consumes what has been gathered, if anything. A payload goes to the open child layer. */
    void emit(Layer layer) {
        endRun(true);
        Job job = new Ready(recipe.toArray());
        if (payloads.size() == 1) {
            layer.emit(length, payloads.get(0), job);
        } else if (hasPayload()) {
            ByteSink joined = new ByteSink(payloadLength);
            payloads.forEach(joined::put);
            layer.emit(length, joined.slice(), job);
        } else if (length > 0) {
            layer.emit(length, job);
        }
    }

    private void endRun(boolean last) {
        if (runCount == 0) {
            return;
        }
        boolean rest = last && runCount == 1;
        putHead(rest ? PngTransform.REST : PngTransform.RUN, runType);
        if (runType == ChunkTypes.FDAT) {
            recipe.putVarint(Integer.toUnsignedLong(runSequence));
        }
        if (!rest) {
            recipe.putVarint(runSize).putVarint(runCount);
        }
        runCount = 0;
    }

    private void putHead(int form, int type) {
        int number = ChunkTypes.number(type);
        recipe.put(form | number);
        if (number == 0) {
            recipe.putIntLe(Integer.reverseBytes(type));
        }
    }
}
