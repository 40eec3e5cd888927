package io.refold.container.format.pdf.scan;

import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the layer below a PDF's body where its streams are and how to read them. */
final class StreamQueue {
    private record Announced(long offset, Reader reader) {}

    private final Deque<Announced> streams = new ArrayDeque<>();
    private final Layer layer;
    private long length;

    StreamQueue(Layer layer) {
        this.layer = layer;
        layer.attach(this);
    }

    /** Adds the streams of the next payload. */
    void announce(List<Stretch.Stream> more, int payloadLength, Security security) {
        dropPassed();
        for (Stretch.Stream stream : more) {
            Reader reader = new StreamReader(stream.dictionary(), stream.span(), security);
            streams.addLast(new Announced(length + stream.offset(), reader));
        }
        length += payloadLength;
    }

    /** Returns the reader for the stream whose mark is at the layer's position, if there is one. */
    @Nullable
    Reader here() {
        dropPassed();
        Announced first = streams.peekFirst();
        return first != null && first.offset() == layer.offset() ? first.reader() : null;
    }

    private void dropPassed() {
        while (!streams.isEmpty() && streams.getFirst().offset() < layer.offset()) {
            streams.removeFirst();
        }
    }
}
