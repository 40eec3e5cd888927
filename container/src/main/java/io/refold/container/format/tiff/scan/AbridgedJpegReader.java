package io.refold.container.format.tiff.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.AbridgedJpegTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Makes a whole JPEG of a strip or tile whose tables are in the directory, for the scanner to find. */
record AbridgedJpegReader(Slice tables, long length) implements Reader {
    private static final int START_OF_IMAGE = 0xFFD8;
    private static final int END_OF_IMAGE = 0xFFD9;
    private static final int MAX_TABLES = 4096;

    /** The JPEG model learns too little from a shorter piece to pay for the steps. */
    private static final int MIN_LENGTH = 600;

    static boolean areTables(Slice tables) {
        return tables.length() > 4
                && tables.length() <= MAX_TABLES
                && Bytes.shortBe(tables.array(), tables.offset()) == START_OF_IMAGE
                && Bytes.shortBe(tables.array(), tables.end() - 2) == END_OF_IMAGE;
    }

    @Override
    public Progress read(Layer layer) {
        if (length <= layer.settings().maxLookahead() / 2 && layer.shouldWaitFor(length)) {
            return Progress.STARVED;
        } else if (length > layer.available()) {
            layer.leaveAlone(0, "jpeg", layer.isWhole() ? "cut short" : "over the memory limit");
        } else if (length >= MIN_LENGTH && Bytes.shortBe(layer.bytes(), layer.position()) == START_OF_IMAGE) {
            int inserted = tables.length() - 4;
            ByteSink whole = new ByteSink((int) length + inserted).put(tables.slice(0, inserted + 2));
            byte[] recipe = new ByteSink().putVarint(inserted).toArray();
            layer.openStage(null);
            layer.emit(
                    (int) length,
                    whole.put(layer.peek(2, (int) length - 2)).slice(),
                    bench -> Outcome.unfolded(AbridgedJpegTransform.INSTANCE, recipe, new byte[0]));
        }
        return Progress.DONE;
    }
}
