package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Refold;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Owner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A page spelled from docs/format/archive-index.md, for a tar of 1,024 bytes, with one column broken at a time. */
class MalformedIndexTest {
    private static final int TAR_LENGTH = 1024;
    private static final List<String> COLUMNS = List.of("000107000203", "00", "750067006100", "8004", "03", "0a");

    @Test
    void thePageAsSpecifiedIsRead() throws IOException {
        Header header = new Header("a", Kind.FILE, 7, new Owner(2, 3, "u", "g"), Instant.ofEpochSecond(-2, 5), 512, "");

        assertThat(read(COLUMNS)).containsExactly(new Entry(header, 512));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "an unknown kind, 0, 090107000203",
        "no header, 0, 000007000203",
        "headers beyond the tar, 0, 000307000203",
        "too large a mode, 0, 00018020000203",
        "an owner not yet named, 0, 00010701",
        "too large a user id, 0, 00010700808080801003",
        "no member, 0, ''",
        "a prefix longer than the name before, 1, 01",
        "an unclosed text, 2, 7500670061",
        "a text left over, 2, 75006700610000",
        "data beyond the tar, 3, 8104",
        "a varint of ten bytes, 3, 80808080808080808000",
        "an impossible time, 4, ffffffffffffffff7f",
        "a missing number, 5, ''"
    })
    void refuses(String fault, int column, String bytes) {
        List<String> columns = new ArrayList<>(COLUMNS);
        columns.set(column, bytes);

        assertThatThrownBy(() -> read(columns)).as(fault).isInstanceOf(MalformedArchiveException.class);
    }

    private static List<Entry> read(List<String> columns) throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        for (String column : columns) {
            page.write(column.length() / 2);
            page.write(HexFormat.of().parseHex(column));
        }
        ByteArrayOutputStream note = new ByteArrayOutputStream();
        note.write(HexFormat.of().parseHex("746172010004000000000000"));
        note.write(Refold.pack(page.toByteArray()));
        assertThat(Index.describes(note.toByteArray(), TAR_LENGTH)).isTrue();
        List<Entry> entries = new ArrayList<>();
        try (Index index = new Index(note.toByteArray(), TAR_LENGTH)) {
            for (Entry entry = index.next(); entry != null; entry = index.next()) {
                entries.add(entry);
            }
        }
        return entries;
    }
}
