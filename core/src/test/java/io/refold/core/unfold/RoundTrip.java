package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.refold.Refolder;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;

/** Unfolds a stream, asserts that every segment refolds, and keeps what was found. */
final class RoundTrip {
    // Shared, so that each stream meets the leftovers of others, and different ones in each direction.
    private static final Segmenter SEGMENTER = new Segmenter();
    private static final Unfolder UNFOLDER = new Unfolder();
    private static final Refolder REFOLDER = new Refolder();

    final List<Segment> segments;
    final List<String> encoders = new ArrayList<>();
    int correctionBytes;
    int consumed;

    private final ByteArrayOutputStream plain = new ByteArrayOutputStream();

    RoundTrip(byte[] stream, int segmentSize) throws DataFormatException {
        segments = segments(stream, segmentSize);
        for (Segment segment : segments) {
            byte[] corrections =
                    UNFOLDER.unfold(segment, null, Unfolder.DEFAULT_MAX_CHAIN).bytes();
            int end = consumed + segment.compressedLength();
            assertThat(refold(segment, corrections)).isEqualTo(Arrays.copyOfRange(stream, consumed, end));
            plain.write(segment.text(), segment.historyLength(), segment.plainLength());
            encoders.add(Refolder.encoder(corrections, 0, corrections.length));
            correctionBytes += corrections.length;
            consumed = end;
        }
    }

    static List<Segment> segments(byte[] stream, int segmentSize) {
        List<Segment> segments = new ArrayList<>();
        SEGMENTER.reset(segmentSize);
        int offset = 0;
        Segment segment;
        do {
            segment = SEGMENTER.next(stream, offset, stream.length, true);
            segments.add(segment);
            offset += segment.compressedLength();
        } while (segment.ending() == Segment.Ending.MORE);
        return segments;
    }

    /** Refolds from a text with other bytes on both sides. */
    static byte[] refold(Segment segment, byte[] corrections) throws DataFormatException {
        byte[] text = new byte[segment.end() + 4];
        Arrays.fill(text, (byte) 'a');
        System.arraycopy(segment.text(), 0, text, 3, segment.end());
        byte[] output = new byte[segment.compressedLength()];
        int history = segment.historyLength();
        REFOLDER.refold(
                text,
                3,
                history,
                segment.plainLength(),
                corrections,
                0,
                corrections.length,
                output,
                0,
                output.length,
                () -> {});
        return output;
    }

    byte[] plain() {
        return plain.toByteArray();
    }

    Segment.Ending ending() {
        return segments.get(segments.size() - 1).ending();
    }
}
