package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class ReportsIT extends Shell {
    private static final String ENTRY = "é\033[2J\n\u202Elog.gz";

    @Test
    void everySampleShrinks() throws Exception {
        Map<String, String> json =
                flatten(ok("refold --check --json --baseline \"$S\"/*.*").out());
        assertThat(json)
                .containsEntry("/total/files", "7")
                .containsKeys("/total/pack_seconds", "/files/0/restore_seconds");
        for (int i = 0; i < 7; i++) {
            String file = "/files/" + i + "/";
            assertThat(json)
                    .containsEntry(file + "ok", "true")
                    .containsEntry(file + "original_bytes", "" + size(json.get(file + "name")));
            assertThat(Long.parseLong(json.get(file + "packed_bytes")))
                    .as(json.get(file + "name"))
                    .isLessThan(Long.parseLong(json.get(file + "baseline_bytes")) * 9 / 10);
        }
    }

    @Test
    void theCheckTableKeepsItsOrderAndSumsSubfolders() throws Exception {
        ok("mkdir -p d/sub/deep; echo 1 > d/a; echo 22 > d/sub/b; echo 333 > d/sub/deep/c; echo 4 > d/skipped.rfd");
        writeNoise("d/z", 1 << 20);
        String table = run("refold --check d missing")
                .failedWith("missing: No such file")
                .out();
        assertThat(table).matches("""
                 +Original +Packed +Saved +Pack +Restore  File
                 +2 B .*B/s  d/a
                 +1.0 MiB +1.0 MiB +0.0% .* d/z
                 +7 B .* d/sub/ \\(2 files\\)
                 +1.0 MiB .* total
                4 files came back identical in .* s; 1 FAILED.
                """);
        assertThat(ok("refold --check -v d").out()).contains("d/sub/b", "d/sub/deep/c");
        assertThat(ok("refold --check -q d; find d -name '*.rfd'").out()).isEqualTo("d/skipped.rfd\n");
    }

    @Test
    void anEstimateComesCloseFromAFewOfTheFiles() throws Exception {
        ok("mkdir d; for n in $(seq 300); do seq $n 4000 > d/$n.txt; head -c 9$n /dev/urandom > d/$n.bin; done");
        Map<String, String> estimate = flatten(ok("refold --estimate --json d").out());
        Map<String, String> truth = flatten(ok("refold --check --json d").out());

        assertThat(estimate)
                .containsEntry("/estimate/files", "600")
                .containsEntry("/estimate/original_bytes", truth.get("/total/original_bytes"))
                .containsKey("/files/47/packed_bytes")
                .doesNotContainKey("/files/48/name");
        assertThat(Double.parseDouble(estimate.get("/estimate/pack_seconds"))).isPositive();
        long margin = Long.parseLong(estimate.get("/estimate/margin_bytes"));
        long packed = Long.parseLong(truth.get("/total/packed_bytes"));
        assertThat(margin).isBetween(1L, packed / 10);
        assertThat(Long.parseLong(estimate.get("/estimate/packed_bytes"))).isBetween(packed - margin, packed + margin);
    }

    @Test
    void anEstimateTakesAFewFilesWholeAndALongOneByItsStart() throws Exception {
        String text = run("head -c 20M /dev/zero > long; echo 1 > short; refold -lv --estimate long short missing")
                .failedWith("missing: No such file")
                .out();
        assertThat(text).matches("""
                long: 8.0 MiB -> .*
                short: 2 B -> .*
                20.0 MiB would pack to about .*, saving 100.0%.
                Packing would take about \\d+ seconds?.
                Estimated from 8.0 MiB in 2 of 2 files.
                """);
    }

    @Test
    void aStrongerBackEndIsAdvisedUnlessItIsInUse() throws Exception {
        ok("head -c 5000 /dev/urandom | gzip > noise.gz");

        assertThat(ok("refold -lv noise.gz").out()).contains("would not shrink", "advice:      --best or --ultra");
        assertThat(ok("refold -lv --best noise.gz").out())
                .contains("would not shrink")
                .doesNotContain("advice");
    }

    @Test
    void theTreeShowsNestingAndPlainNames() throws Exception {
        writeNestedZip();
        String ordinary = ok("refold -lv a.zip").out();
        assertThat(ordinary).contains("would pack to", "  zip é\\x1b[2J\\x0a\\u{202e}log.gz [", "  └─ gzip [");
        String packed = ok("refold -q a.zip; refold -lv < a.zip.rfd").out();
        assertThat(packed.substring(packed.indexOf('\n'))).isEqualTo(ordinary.substring(ordinary.indexOf('\n')));
        assertThat(run("refold -l a.zip.rfd a.zip")
                        .failedWith("a.zip: not a packed file")
                        .out())
                .matches(" +Original +Packed +Saved +CRC-32  File\n.* KiB .*%  \\p{XDigit}{8}  a.zip.rfd\n");
        run("printf x | dd of=a.zip.rfd bs=1 seek=99 conv=notrunc status=none; refold -l a.zip.rfd")
                .failedWith("damaged");
    }

    @Test
    void aListingInJsonHasItsPromisedFields() throws Exception {
        writeNestedZip();
        String text = run("refold -q a.zip; refold -lv --json a.zip.rfd missing")
                .failedWith("missing")
                .out();
        assertThat(text).matches("[ -~\n]*");
        assertThat(flatten(text))
                .containsEntry("/files/0/name", "a.zip.rfd")
                .containsEntry("/files/0/ok", "true")
                .containsEntry("/files/0/packed", "true")
                .containsEntry("/files/0/original_bytes", "" + size("a.zip"))
                .containsEntry("/files/0/packed_bytes", "" + size("a.zip.rfd"))
                .containsEntry("/files/0/seekable", "false")
                .containsKey("/files/0/crc32")
                .containsEntry("/files/0/formats/gzip", "1")
                .containsEntry("/files/0/streams/0/name", ENTRY)
                .containsEntry("/files/0/streams/0/streams/0/format", "gzip")
                .containsEntry("/files/0/streams/0/streams/0/offset", "0")
                .containsEntry("/files/0/streams/0/streams/0/bytes", "" + size("log.gz"))
                .containsEntry("/files/0/streams/0/unfolded_bytes", "" + size("log.gz"))
                .containsEntry("/files/0/streams/0/coded_bytes", "0")
                .containsKeys(
                        "/files/0/correction_bytes",
                        "/files/0/streams/0/correction_bytes",
                        "/files/0/streams/0/encoder")
                .containsEntry("/files/1/ok", "false")
                .containsEntry("/files/1/error", "No such file or directory");
    }

    @Test
    void aTerminalGetsABarButNoPackedData() throws Exception {
        assumeTrue(run("script -qec true /dev/null").status() == 0, "script cannot make a terminal here");
        assertThat(run("echo 1 > a; script -qec 'refold -c a' /dev/null").out()).contains("not written to a terminal");
        // The input stays open until the bar has been seen.
        String screen = ok("script -qfec 'until grep -q Packing screen; do sleep 0.1; done | refold -o out' screen")
                .out();
        assertThat(screen).matches("(?s)\rPacking .*\r +\r\\(stdin\\): 0 B -> .* in out\r\n(.*\r +\r)?");
    }

    private void writeNestedZip() throws Exception {
        ok("cp \"$S/access.log.gz\" log.gz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.zip")))) {
            zip.putNextEntry(new ZipEntry(ENTRY));
            zip.write(Files.readAllBytes(folder.resolve("log.gz")));
        }
    }

    /** Maps each value's JSON pointer to its text. */
    static Map<String, String> flatten(String json) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }
}
