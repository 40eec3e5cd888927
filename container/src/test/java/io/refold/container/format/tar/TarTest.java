package io.refold.container.format.tar;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TarTest {
    private static final byte[] GZIP = Samples.gzip(Samples.text(1, 9000));

    @Test
    void membersAreListedByNameWithTheirStreamsInside() throws IOException {
        RoundTrip trip = RoundTrip.of(TarFile.varied(GZIP));
        List<StreamInfo> restored = new ArrayList<>();
        Refold.restore(trip.packed(), RefoldOptions.defaults().withStreamListener(restored::add));
        assertThat(restored).hasToString(trip.streams().toString());
        assertThat(restored)
                .extracting(StreamInfo::name)
                .containsExactly(
                        "folder/",
                        "plain",
                        "ustar/prefixed",
                        "seven-digits",
                        "binary-size",
                        "gnu/" + "long".repeat(150),
                        "pax/\u00fcber");
        assertThat(restored.subList(1, 7)).allSatisfy(member -> {
            assertThat(member.plainLength()).isEqualTo(GZIP.length);
            assertThat(member.children()).hasToString("[gzip at 0 (zlib 6)]");
        });
    }

    @Test
    void headersCostNoMoreThanWhenLeftInPlace() {
        TarFile tar = new TarFile();
        Random random = new Random(1);
        byte[] text = Samples.text(1, 400_000);
        for (int i = 0; i < 200; i++) {
            tar.add("src/file-" + i, Arrays.copyOfRange(text, 2000 * i, (2000 * i) + random.nextInt(2000)));
        }
        RoundTrip off = RoundTrip.of(tar.bytes(), RefoldOptions.defaults().without(Feature.TAR));
        RoundTrip on = RoundTrip.of(tar.bytes());
        assertThat(off.found("tar")).isZero();
        assertThat(on.found("tar")).isEqualTo(200);
        assertThat(on.packed().length).isLessThanOrEqualTo(off.packed().length);
    }

    @Test
    void archivesMayBeNestedJoinedLongAndCut() {
        byte[] inner = new TarFile().add("a.gz", GZIP).bytes();
        byte[] outer = new TarFile()
                .add("long", Samples.concat(new byte[3 << 20], GZIP))
                .add("inner.tar", inner)
                .add("cut.tar", Arrays.copyOf(inner, 2000))
                .add("last.gz", GZIP)
                .bytes();
        RoundTrip trip = RoundTrip.of(Samples.gzip(Samples.concat(outer, inner, Arrays.copyOf(inner, 3000))));
        assertThat(trip.found("tar")).isEqualTo(8);
        assertThat(trip.found("gzip")).isEqualTo(7);
    }

    @Test
    void archivesInArchivesEndSomewhere() {
        byte[] tar = GZIP;
        for (int i = 0; i < 40; i++) {
            tar = new TarFile().add("inner", tar).bytes();
        }
        assertThat(RoundTrip.of(tar).found("tar")).isEqualTo(16);
    }
}
