package io.refold.fuzz;

import io.refold.core.refold.Refolder;
import io.refold.core.unfold.Corrections;
import io.refold.core.unfold.Segment;
import io.refold.core.unfold.Segmenter;
import io.refold.core.unfold.Unfolder;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Whatever is valid of a DEFLATE stream must refold to the same bytes. */
final class CoreRoundTrip {
    private static final Segmenter SEGMENTER = new Segmenter();
    private static final Unfolder UNFOLDER = new Unfolder();
    private static final Refolder REFOLDER = new Refolder();

    /** Keeps runs of zeros from taking all the fuzzer's time. */
    private static final int MAX_SEGMENTS = 4;

    private CoreRoundTrip() {}

    static void check(int choice, byte[] stream) throws IOException {
        SEGMENTER.reset(64 << 10);
        Corrections previous = null;
        int at = 0;
        for (int count = 0; count < MAX_SEGMENTS; count++) {
            Segment segment = SEGMENTER.next(stream, at, stream.length, true);
            if (segment.compressedLength() == 0) {
                return;
            }
            previous = UNFOLDER.unfold(segment, previous, 4096 >> (choice & 7));
            byte[] corrections = previous.bytes();
            byte[] refolded = new byte[segment.compressedLength()];
            try {
                REFOLDER.refold(
                        segment.text(),
                        0,
                        segment.historyLength(),
                        segment.plainLength(),
                        corrections,
                        0,
                        corrections.length,
                        refolded,
                        0,
                        refolded.length,
                        () -> {});
            } catch (DataFormatException e) {
                throw new IOException(e);
            }
            if (!Arrays.equals(refolded, 0, refolded.length, stream, at, at + refolded.length)) {
                throw new AssertionError("the segment at " + at + " refolded to other bytes");
            }
            at += refolded.length;
            if (segment.ending() != Segment.Ending.MORE) {
                return;
            }
        }
    }
}
