package io.refold.container.format.deflate;

import static io.refold.Samples.concat;
import static io.refold.Samples.gzip;
import static io.refold.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipTest {
    private static final RefoldOptions UNCOMPRESSED = RefoldOptions.defaults().withLevel(0);
    private static final byte[] TEXT = text(1, 40_000);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4, 8, 16, 12, 31})
    void findsEveryKindOfHeaderAnywhere(int flags) {
        ByteSink header = new ByteSink()
                .putIntLe(0x088B1F | flags << 24)
                .putIntLe(1234)
                .put(0)
                .put(3);
        header.put(Slice.of((flags & 4) == 0 ? new byte[0] : concat(new byte[] {0, 8}, Samples.noise(2, 2048))));
        header.put(Slice.of(((flags & 8) == 0 ? "" : "notes.txt\0").getBytes(StandardCharsets.UTF_8)));
        header.put(Slice.of(((flags & 16) == 0 ? "" : "a comment\0").getBytes(StandardCharsets.UTF_8)));
        header.put(Slice.of(new byte[flags & 2]));
        byte[] plainHeader = gzip(TEXT);
        byte[] member = concat(header.toArray(), Arrays.copyOfRange(plainHeader, 10, plainHeader.length));

        RoundTrip trip = RoundTrip.of(concat(new byte[77], member, new byte[5]));

        assertThat(trip.streams()).singleElement().satisfies(stream -> {
            assertThat(stream.format()).isEqualTo("gzip");
            assertThat(stream.name()).isEqualTo((flags & 8) == 0 ? "" : "notes.txt");
            assertThat(stream.offset()).isEqualTo(77);
            assertThat(stream.length()).isEqualTo(member.length);
            assertThat(stream.plainLength()).isEqualTo(TEXT.length);
            assertThat(stream.correctionBytes()).isLessThanOrEqualTo(4);
        });
    }

    @Test
    void recomputesTheTrailersAndLengthsOfBgzfMembers() {
        ByteSink file = new ByteSink();
        for (int i = 0; i < 40; i++) {
            byte[] member = gzip(Arrays.copyOfRange(TEXT, i * 1000, i * 1000 + 1000));
            file.putIntLe(0x04088B1F).putIntLe(0).putIntLe(0x0006FF00).putIntLe(0x00024342);
            file.put(member.length + 7).put(member.length + 7 >> 8).put(member, 10, member.length - 10);
        }

        RoundTrip trip = RoundTrip.of(file.toArray());

        assertThat(trip.found("gzip")).isEqualTo(40);
        // Ten of a member's wrapper bytes are noise unless they are recomputed.
        assertThat(trip.packed().length - Refold.pack(TEXT).length).isLessThan(40 * 8);
    }

    @Test
    void keepsAWrongTrailer() {
        byte[] member = gzip(TEXT);
        member[member.length - 6] ^= 1;

        assertThat(RoundTrip.of(member).streams().get(0).length()).isEqualTo(member.length - 8);
    }

    @Test
    void unfoldsATruncatedOrDamagedStreamAsFarAsItIsValid() {
        byte[] half = Arrays.copyOf(gzip(TEXT), gzip(TEXT).length / 2);
        byte[] ones = new byte[3000];
        Arrays.fill(ones, (byte) 0xFF);

        assertThat(RoundTrip.of(half, UNCOMPRESSED).statistics().plainBytes()).isGreaterThan(TEXT.length / 3);
        assertThat(RoundTrip.of(concat(half, ones), UNCOMPRESSED).statistics().plainBytes())
                .isGreaterThan(TEXT.length / 3);
    }

    @Test
    void listsALongStreamOnceHoweverManySegmentsItHas() {
        byte[] text = text(2, 700_000);

        RoundTrip trip = RoundTrip.of(gzip(text), RefoldOptions.defaults().withSegmentSize(64 << 10));

        assertThat(trip.streams())
                .singleElement()
                .extracting(StreamInfo::plainLength)
                .isEqualTo(700_000L);
        assertThat(trip.packed().length - Refold.pack(text).length).isLessThan(1500);
    }
}
