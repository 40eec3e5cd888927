package io.refold.container.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.container.bytes.ByteSink;
import io.refold.container.format.pixels.Pictures;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DicomTest {
    private static final byte[] LOSSY = Photos.baseline(1, 200, 160);
    private static final byte[] LOSSLESS = new LosslessWriter().write(90, 80, Pictures.photo(1));

    @Test
    void framesInFragmentsCostWhatWholeOnesDo() {
        RoundTrip whole = RoundTrip.of(pixelData(1 << 20, LOSSY, LOSSLESS));
        RoundTrip cut = RoundTrip.of(pixelData(1024, LOSSY, LOSSLESS));

        assertThat(whole.statistics().streamsByFormat())
                .containsEntry("jpeg", 2L)
                .doesNotContainKey("dicom");
        assertThat(cut.statistics().streamsByFormat()).containsEntry("jpeg", 2L).containsEntry("dicom", 1L);
        assertThat(cut.packed().length).isLessThan(whole.packed().length + 100);
    }

    @Test
    void unjoinedFragmentsAreListedAsCodedInPart() {
        RefoldOptions off = RefoldOptions.defaults().without(Feature.DICOM);

        assertThat(RoundTrip.of(pixelData(2048, LOSSY), off).streams().get(0).encoder())
                .endsWith("up to a fault");
        assertThat(RoundTrip.of(LOSSY, off).streams().get(0).encoder()).doesNotContain("fault");
    }

    @Test
    void aFileThatBreaksOffComesBack() {
        byte[] file = pixelData(1024, LOSSLESS);
        for (int length : new int[] {12, 17, 1040, 1044, 1048, 3000}) {
            assertThat(RoundTrip.of(Arrays.copyOf(file, length)).found("dicom")).isLessThanOrEqualTo(length / 1048);
        }
    }

    /** An empty table of offsets, the frames in fragments of an even length, and the end of the sequence. */
    static byte[] pixelData(int most, byte[]... frames) {
        ByteSink out = new ByteSink().putIntLe(0xE000_FFFE).putIntLe(0);
        for (byte[] frame : frames) {
            byte[] even = Arrays.copyOf(frame, (frame.length + 1) & -2);
            for (int at = 0; at < even.length; at += most) {
                int length = Math.min(most, even.length - at);
                out.putIntLe(0xE000_FFFE).putIntLe(length).put(even, at, length);
            }
        }
        return out.putIntLe(0xE0DD_FFFE).putIntLe(0).toArray();
    }
}
