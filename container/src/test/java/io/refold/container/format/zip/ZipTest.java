package io.refold.container.format.zip;

import static io.refold.Samples.concat;
import static io.refold.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipTest {
    private static final int ENTRIES = 200;
    private static final byte[] TEXT = text(1, ENTRIES * 700);

    private static byte[][] contents() {
        return IntStream.range(0, ENTRIES)
                .mapToObj(i -> Arrays.copyOfRange(TEXT, i * 700, i * 700 + 700))
                .toArray(byte[][]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipEntry.STORED, ZipEntry.DEFLATED})
    void anEntryCostsAFewBytesBeyondItsText(int method) {
        RoundTrip trip =
                RoundTrip.of(concat("#!/bin/sh\n".getBytes(StandardCharsets.UTF_8), Samples.zip(method, contents())));

        assertThat(trip.found("zip")).isEqualTo(ENTRIES);
        assertThat(trip.found("zip directory")).isEqualTo(1);
        assertThat(trip.streams().get(7).name()).isEqualTo("entry-7");
        // The CRCs alone would take four bytes an entry, and the directory as many again.
        assertThat(trip.packed().length - Refold.pack(TEXT).length).isLessThan(ENTRIES * 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"narrow", "narrow bare", "wide", "wide bare"})
    void recomputesEveryFormOfDescriptor(String form) {
        byte[] plain = text(2, 3000);
        byte[] data = Samples.rawDeflate(plain);
        ByteSink entry = new ByteSink()
                .putIntLe(ZipLayout.LOCAL_SIGNATURE)
                .putIntLe(45 | 8 << 16)
                .putIntLe(8)
                .put(0)
                .put(0);
        entry.putIntLe(0).putIntLe(-1).putIntLe(-1).putIntLe(1 | 20 << 16).put('a');
        entry.putIntLe(1 | 16 << 16).putLongLe(0).putLongLe(0).put(Slice.of(data));
        if (!form.endsWith("bare")) {
            entry.putIntLe(0x08074B50);
        }
        entry.putIntLe(Slice.of(plain).sum(new CRC32()));
        if (form.startsWith("wide")) {
            entry.putLongLe(data.length).putLongLe(plain.length);
        } else {
            entry.putIntLe(data.length).putIntLe(plain.length);
        }

        RoundTrip trip = RoundTrip.of(
                concat(entry.toArray(), text(3, 100)), RefoldOptions.defaults().withLevel(0));

        assertThat(trip.streams())
                .singleElement()
                .extracting(StreamInfo::length)
                .isEqualTo((long) entry.size());
    }

    @Test
    void predictsADirectoryInAnotherOrder() {
        byte[] zip = Samples.zip(ZipEntry.DEFLATED, contents());
        int end = zip.length - ZipLayout.END_LENGTH;
        int start = Bytes.intLe(zip, end + 16);
        List<byte[]> records = new ArrayList<>();
        for (int at = start; at < end; at += ZipLayout.centralLength(zip, at)) {
            records.add(Arrays.copyOfRange(zip, at, at + ZipLayout.centralLength(zip, at)));
        }
        Collections.shuffle(records, new Random(1));
        byte[] shuffled = zip.clone();
        System.arraycopy(concat(records.toArray(byte[][]::new)), 0, shuffled, start, end - start);

        assertThat(RoundTrip.of(shuffled).packed().length - Refold.pack(zip).length)
                .isLessThan(ENTRIES * 3);
    }

    @Test
    void predictsTheDirectoryOfAZip64ArchiveInSeveralSteps() {
        byte[][] empty = new byte[70_000][0];

        RoundTrip trip = RoundTrip.of(Samples.zip(ZipEntry.STORED, empty));

        assertThat(trip.found("zip")).isEqualTo(empty.length);
        assertThat(trip.packed().length).isLessThan(empty.length);
    }

    @Test
    void forgetsHeadersRatherThanExceedTheMemoryLimit() throws IOException {
        RefoldOptions small = RefoldOptions.defaults().withMemoryLimit(32 << 20);
        byte[] zip = Samples.zip(ZipEntry.STORED, new byte[50_000][0]);

        byte[] packed = Refold.pack(zip, small);

        assertThat(Refold.restore(packed, small)).isEqualTo(zip);
        assertThat(packed.length).isGreaterThan(Refold.pack(zip).length);
    }

    @Test
    void saysWhyAnEntryIsLeftAlone() {
        byte[] zip = Samples.zip(ZipEntry.DEFLATED, TEXT);
        zip[ZipLayout.LOCAL_FLAGS] |= 1;

        assertThat(RoundTrip.of(zip).statistics().streamsLeftAlone()).containsEntry("encrypted", 1L);
    }
}
