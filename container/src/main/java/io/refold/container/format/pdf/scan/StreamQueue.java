package io.refold.container.format.pdf.scan;

import io.refold.container.scan.Layer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the layer below a PDF's body where its streams are and what their dictionaries say. */
final class StreamQueue {
    private final Deque<Stretch.Stream> streams = new ArrayDeque<>();
    private final Layer layer;
    private long length;

    StreamQueue(Layer layer) {
        this.layer = layer;
        layer.attach(this);
    }

    /** Adds the streams of the next payload. */
    void announce(List<Stretch.Stream> more, int payloadLength) {
        dropPassed();
        for (Stretch.Stream stream : more) {
            streams.addLast(new Stretch.Stream(length + stream.offset(), stream.dictionary()));
        }
        length += payloadLength;
    }

    /** Returns the dictionary of the stream whose mark is at the layer's position, if there is one. */
    @Nullable
    Dictionary here() {
        dropPassed();
        Stretch.Stream first = streams.peekFirst();
        return first != null && first.offset() == layer.offset() ? first.dictionary() : null;
    }

    private void dropPassed() {
        while (!streams.isEmpty() && streams.getFirst().offset() < layer.offset()) {
            streams.removeFirst();
        }
    }
}
