package io.refold.container.format.dataset.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.AvroTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Finds Avro's object container files, and reads their header for the codec and the sync marker. */
public final class AvroDetector implements Detector {
    private static final byte[] MAGIC = Ascii.of("Obj\1");
    private static final Slice CODEC_KEY = Slice.of(Ascii.of("avro.codec"));
    private static final int MAX_HEADER = 4 << 20;
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_CODEC_NAME = 16;

    @Override
    public Feature feature() {
        return Feature.AVRO;
    }

    @Override
    public int[] signatures() {
        return new int[] {Bytes.shortBe(MAGIC, 0)};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        return Bytes.startsWith(layer.bytes(), layer.position(), layer.limit(), MAGIC) ? AvroDetector::read : null;
    }

    private static Reader.Progress read(Layer layer) {
        int most = Math.min(layer.available(), MAX_HEADER);
        ByteSource header = new ByteSource(layer.peek(0, most).from(MAGIC.length));
        try {
            String codec = codec(header);
            Slice sync = Slice.of(header.take(AvroTransform.SYNC_LENGTH).toArray());
            boolean snappy = codec.equals("snappy") && layer.settings().uses(Feature.SNAPPY);
            if (snappy || codec.equals("deflate")) {
                layer.book(layer.offset() + most - header.remaining(), new AvroReader(sync, snappy));
            } else if (!codec.equals("null")
                    && !(codec.equals("bzip2") && layer.settings().uses(Feature.BZIP2))) {
                layer.leaveAlone(0, "avro", "compressed with " + codec);
            }
        } catch (Refusal e) {
            if (layer.shouldWaitFor(MAX_HEADER)) {
                return Reader.Progress.STARVED;
            }
        }
        // This stands for the exception, and bounds how many false headers can hold bookings.
        layer.waste((long) Detector.LOOKAHEAD + most - header.remaining());
        return Reader.Progress.DONE;
    }

    /** Reads the map of metadata, which comes in groups of entries. */
    private static String codec(ByteSource header) {
        String codec = "null";
        int entries = 0;
        for (long count = header.getSigned(); count != 0 && entries < MAX_ENTRIES; count = header.getSigned()) {
            if (count < 0) {
                header.getSigned();
            }
            for (long left = Math.abs(count); left > 0 && entries < MAX_ENTRIES; left--, entries++) {
                boolean isCodec = string(header).sameBytes(CODEC_KEY);
                Slice value = string(header);
                if (isCodec && value.length() <= MAX_CODEC_NAME) {
                    codec = new String(value.toArray(), StandardCharsets.US_ASCII);
                }
            }
        }
        return codec;
    }

    private static Slice string(ByteSource header) {
        return header.take(header.getVarint(2 * MAX_HEADER) / 2);
    }
}
