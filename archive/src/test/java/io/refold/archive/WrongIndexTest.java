package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.IndexWriter;
import io.refold.archive.tar.MalformedArchiveException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An index whose checksums hold, but which is not that of its tar. The tar is right. */
class WrongIndexTest extends Trees {
    private byte[] makeTar() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            put(name, noise(name.hashCode(), 20_000));
        }
        archive(1 << 20, 1, observer);
        return Refold.restore(Files.readAllBytes(archive));
    }

    private void test(byte[] tar) throws IOException {
        try (ArchiveFile file = new ArchiveFile(archive, OPTIONS);
                OutputStream check = file.indexCheck()) {
            for (int at = 0; at < tar.length; at += 700) {
                check.write(tar, at, Math.min(700, tar.length - at));
            }
        }
    }

    @Test
    void theRightIndexPasses() throws IOException {
        test(makeTar());

        assertThat(extract(null, false).indexFault()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "mode", "size", "offset", "no last", "no members", "junk", "cut"})
    void aWrongOneFailsTheTestAndIsNotFollowed(String fault) throws Exception {
        byte[] tar = makeTar();
        List<Entry> entries =
                new ArrayList<>(members().stream().map(member -> member.entry).toList());
        Entry second = entries.get(1);
        Header was = second.header();
        String name = fault.equals("name") ? "other" : was.name();
        long size = was.size() - (fault.equals("size") ? 1 : fault.equals("offset") ? 512 : 0);
        Header header = new Header(name, was.kind(), was.mode(), was.owner(), was.modified(), size, "");
        entries.set(
                1,
                new Entry(
                        fault.equals("mode") ? header.with(0777, Extras.NONE) : header,
                        second.offset() + (fault.equals("offset") ? 512 : 0)));
        IndexWriter writer = new IndexWriter();
        for (Entry entry : entries.subList(0, fault.equals("no members") ? 0 : fault.equals("no last") ? 3 : 4)) {
            writer.add(entry);
        }
        byte[] index = writer.finish(tar.length, RefoldOptions.defaults());
        try (RefoldOutputStream packed =
                new RefoldOutputStream(Files.newOutputStream(archive), OPTIONS.withSeekable(1 << 20))) {
            packed.write(tar);
            if (fault.equals("junk")) {
                packed.finish(concatenate(Arrays.copyOf(index, 12), Refold.pack(noise(1, 99))));
            } else {
                packed.finish(Arrays.copyOf(index, index.length - (fault.equals("cut") ? 9 : 0)));
            }
        }

        assertThatThrownBy(() -> test(tar)).isInstanceOf(MalformedArchiveException.class);
        assertThat(extract(null, false).indexFault()).contains("index");
        assertThat(describe("out")).isEqualTo(describe("in"));
        assertThat(faults).isEmpty();
    }

    private static byte[] concatenate(byte[] head, byte[] tail) {
        byte[] both = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, both, head.length, tail.length);
        return both;
    }
}
