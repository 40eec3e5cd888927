package io.refold.container.format.zip.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.Wrapper;
import io.refold.container.format.zip.ZipEntryTransform;
import io.refold.container.format.zip.ZipLayout;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.transform.Description;
import io.refold.core.deflate.Dialect;
import org.jspecify.annotations.Nullable;

/** Reads one ZIP entry. */
final class EntryReader implements Reader {
    private static final int STORED = 0;
    private static final int DEFLATED = 8;
    private static final int DEFLATED_64 = 9;
    private static final int BZIP2 = 12;
    private static final int ENCRYPTED = 1;

    /** Every method in use is below this, and so is every version; a chance signature fails the test. */
    private static final int PLAUSIBLE = 100;

    private @Nullable Reader stream;

    @Override
    public Progress read(Layer layer) {
        if (stream != null) {
            return stream.read(layer);
        }
        byte[] bytes = layer.bytes();
        int at = layer.position();
        int method = Bytes.shortLe(bytes, at + ZipLayout.LOCAL_METHOD);
        int length = ZipLayout.localLength(bytes, at);
        if (method >= PLAUSIBLE || (bytes[at + ZipLayout.LOCAL_VERSION] & 0xFF) >= PLAUSIBLE) {
            return Progress.DONE;
        } else if (layer.available() < length) {
            return layer.canGrow() ? Progress.STARVED : Progress.DONE;
        } else if ((bytes[at + ZipLayout.LOCAL_FLAGS] & ENCRYPTED) != 0) {
            return headerOnly(layer, length, "encrypted");
        } else if (method == DEFLATED
                || (method == DEFLATED_64 && layer.settings().uses(Feature.DEFLATE64))) {
            Dialect dialect = method == DEFLATED ? Dialect.DEFLATE : Dialect.DEFLATE64;
            stream = DeflateReader.nested(
                    new EntryWrapper(length, claimedLength(layer), ZipEntryTransform.DEFLATED, dialect), null);
            return stream.read(layer);
        } else if (method == BZIP2 && layer.settings().uses(Feature.BZIP2)) {
            return headerOnly(layer, length, "");
        }
        return method == STORED
                ? stored(layer, length)
                : headerOnly(layer, length, "compressed with " + methodName(method));
    }

    private static String methodName(int method) {
        return switch (method) {
            case 1 -> "Shrink";
            case 6 -> "Implode";
            case DEFLATED_64 -> "Deflate64";
            case BZIP2 -> "bzip2";
            case 14 -> "LZMA";
            case 93 -> "Zstd";
            case 95 -> "xz";
            case 98 -> "PPMd";
            default -> "method " + method;
        };
    }

    /** Takes the data as the payload if its size is known, modest and borne out by the CRC. */
    private static Progress stored(Layer layer, int headerLength) {
        long size = Integer.toUnsignedLong(claimedLength(layer));
        if (size > layer.settings().segmentSize()) {
            return headerOnly(layer, headerLength, "");
        }
        int end = headerLength + (int) size;
        if (layer.shouldWaitFor(end + Wrapper.MAX_TRAILER)) {
            return Progress.STARVED;
        } else if (layer.available() < end) {
            return headerOnly(layer, headerLength, "");
        }
        Slice data = layer.peek(headerLength, (int) size);
        Slice following = layer.peek(end, Math.min(layer.available() - end, Wrapper.MAX_TRAILER));
        Wrapper.Wrapping wrapping =
                new EntryWrapper(headerLength).wrap(layer.peek(0, headerLength), data, data.length(), following);
        if ((wrapping.recipe()[0] & (ZipEntryTransform.SUMS_TRUE | ZipEntryTransform.DESCRIPTOR)) == 0) {
            layer.waste(size);
            return headerOnly(layer, headerLength, "");
        }
        layer.openChild(null);
        layer.emit(end + wrapping.trailerLength(), data, job(wrapping));
        return Progress.DONE;
    }

    /** Notes the header for the central directory, and leaves the data to the scanner. */
    private static Progress headerOnly(Layer layer, int length, String reason) {
        Wrapper wrapper = new EntryWrapper(length);
        Slice header = layer.peek(0, length);
        layer.emit(length, job(wrapper.wrap(header, Slice.EMPTY, 0, null)));
        if (reason.isEmpty()) {
            layer.fileStartsHere();
        } else {
            layer.leaveAlone(0, Description.named("zip", wrapper.name(header)), reason);
        }
        return Progress.DONE;
    }

    private static int claimedLength(Layer layer) {
        return Bytes.intLe(layer.bytes(), layer.position() + ZipLayout.LOCAL_SUMS + 4);
    }

    private static Job job(Wrapper.Wrapping wrapping) {
        return bench -> Outcome.unfolded(wrapping.transform(), wrapping.recipe(), new byte[0]);
    }
}
