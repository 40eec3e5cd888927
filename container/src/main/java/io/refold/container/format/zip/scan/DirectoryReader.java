package io.refold.container.format.zip.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.zip.ZipLayout;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Magic;
import io.refold.container.scan.Reader;

/** Cuts a central directory into steps of whole records. */
final class DirectoryReader implements Reader {
    private static final int STEP_LENGTH = 256 << 10;
    private static final int MAX_RECORD = ZipLayout.CENTRAL_FIXED + 3 * 0xFFFF;

    private final DirectoryCoder coder = new DirectoryCoder();

    @Override
    public Progress read(Layer layer) {
        if (layer.shouldWaitFor(STEP_LENGTH + 2 * MAX_RECORD)) {
            return Progress.STARVED;
        }
        int length = 0;
        int next = recordLength(layer, 0);
        for (; next > 0 && length < STEP_LENGTH; next = recordLength(layer, length)) {
            length += next;
        }
        if (length == 0) {
            return Progress.DONE;
        }
        boolean last = next == 0;
        boolean hasEnd = last
                && layer.available() - length >= ZipLayout.END_LENGTH
                && Bytes.intLe(layer.bytes(), layer.position() + length) == ZipLayout.END_SIGNATURE
                && Magic.nextFile(layer, length + 1, length + ZipLayout.END_LENGTH) < 0;
        Slice records = layer.peek(0, length);
        Slice end = layer.peek(length, hasEnd ? ZipLayout.END_LENGTH : 0);
        layer.emitFromLedger(length + end.length(), ledger -> coder.code(ledger, records, end, last));
        return last ? Progress.DONE : Progress.AGAIN;
    }

    /** Returns the length of the whole record {@code skip} bytes ahead, or 0 if none is there. */
    private static int recordLength(Layer layer, int skip) {
        int at = layer.position() + skip;
        if (layer.limit() - at < ZipLayout.CENTRAL_FIXED
                || Bytes.intLe(layer.bytes(), at) != ZipLayout.CENTRAL_SIGNATURE) {
            return 0;
        }
        int length = ZipLayout.centralLength(layer.bytes(), at);
        if (length > layer.limit() - at) {
            return 0;
        }
        // Where no record follows, the file may have broken off inside this one.
        boolean followed = at + length < layer.limit() && layer.bytes()[at + length] == 'P';
        return followed || Magic.nextFile(layer, skip + 1, skip + length) < 0 ? length : 0;
    }
}
