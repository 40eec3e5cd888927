package io.refold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An input that has been packed, restored and compared, with what packing found in it. */
public record RoundTrip(byte[] original, byte[] packed, Statistics statistics, List<StreamInfo> streams) {
    public static RoundTrip of(byte[] original) {
        return of(original, RefoldOptions.defaults());
    }

    /** Fails if the bytes come back different, or if packing had to fall back because of a bug. */
    public static RoundTrip of(byte[] original, RefoldOptions options) {
        List<StreamInfo> streams = new ArrayList<>();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        RefoldOutputStream out = new RefoldOutputStream(packed, options.withStreamListener(streams::add));
        try {
            try (out) {
                out.write(original);
            }
            assertThat(Arrays.mismatch(Refold.restore(packed.toByteArray()), original))
                    .as("first difference")
                    .isEqualTo(-1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(out.statistics().verificationFailures()).as("fallbacks").isZero();
        return new RoundTrip(original, packed.toByteArray(), out.statistics(), streams);
    }

    /** Returns how many streams of a format were unfolded, at any depth. */
    public long found(String format) {
        return statistics.streamsByFormat().getOrDefault(format, 0L);
    }

    /** Returns the packed length as a share of the original's. */
    public double ratio() {
        return packed.length / (double) original.length;
    }
}
