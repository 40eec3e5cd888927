package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.format.pdf.ObjectStreamTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Reads the plain text of an object stream, if it fits a step and its index is in order. */
final class ObjectStreamReader implements Reader {
    private final int number;
    private final int indexLength;
    private final int depth;

    /** The depth says how far this layer lies below the file's body. */
    ObjectStreamReader(Dictionary dictionary, int depth) {
        this.number = dictionary.objectNumber;
        this.indexLength = dictionary.number("First", 0);
        this.depth = depth;
    }

    @Override
    public Progress read(Layer layer) {
        long most = 2L * layer.settings().segmentSize();
        if (layer.shouldWaitFor(most)) {
            return Progress.STARVED;
        } else if (indexLength == 0 || indexLength > layer.available() || layer.available() >= most) {
            return Progress.DONE;
        }
        ByteSink recipe = new ByteSink().putVarint(number).putVarint(depth);
        ByteSink payload = new ByteSink(layer.available());
        if (unfold(layer.bytes(), layer.position(), layer.limit(), recipe, payload)) {
            byte[] recipeBytes = recipe.toArray();
            layer.openStage(null);
            layer.emit(
                    layer.available(),
                    payload.slice(),
                    bench -> Outcome.unfolded(ObjectStreamTransform.INSTANCE, recipeBytes, new byte[0]));
        }
        return Progress.DONE;
    }

    private boolean unfold(byte[] bytes, int start, int end, ByteSink pattern, ByteSink payload) {
        int objects = start + indexLength;
        TextMarker marker = new TextMarker(bytes, objects, payload);
        int objectNumber = -1;
        int offset = 0;
        int at = start;
        while (at < objects) {
            if (Ascii.isSpace(bytes[at])) {
                pattern.put(bytes[at++]);
                continue;
            }
            int numberEnd = Ascii.skipDigits(bytes, at, objects);
            int value = Ascii.plainNumber(bytes, at, numberEnd);
            if (value < 0 || (objectNumber >= 0 && (value < offset || value > end - objects))) {
                return false;
            } else if (objectNumber < 0) {
                objectNumber = value;
            } else {
                offset = value;
                marker.beginObject(objects + offset, objects + offset, objectNumber);
                objectNumber = -1;
            }
            pattern.put(ObjectStreamTransform.NUMBER);
            at = numberEnd;
        }
        marker.copyTo(end);
        return objectNumber < 0;
    }
}
