package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class LikenessTest extends Trees {
    private static final int FRAME = 128 << 10;
    private static final int FAMILIES = 12;
    private static final int VERSIONS = 4;

    @Test
    void versionsMeetInOneFrameWhateverTheirNamesAndWrappers() throws IOException {
        Random names = new Random(1);
        Map<String, Integer> familyByName = new HashMap<>();
        long noise = 0;
        long firstVersions = 0;
        for (int i = 0; i < FAMILIES * VERSIONS; i++) {
            int family = i % FAMILIES;
            String name = names.nextInt(5) + "/" + names.nextInt(1 << 30);
            byte[] bytes = wrap(family, prose(family, i / FAMILIES, 4000));
            put(name, bytes);
            familyByName.put(name, family);
            firstVersions += i < FAMILIES ? Refold.pack(bytes, OPTIONS).length : 0;
            noise += Files.size(put(names.nextInt(5) + "/" + names.nextInt(1 << 30), noise(i, 20_000)));
        }

        archive(FRAME, 1, observer);
        byte[] alone = Files.readAllBytes(archive);
        archive(FRAME, 4, observer);

        List<Integer> order = members().stream()
                .filter(member -> familyByName.containsKey(member.name()))
                .map(member -> familyByName.get(member.name()))
                .toList();
        for (int start = 0; start < order.size(); start += VERSIONS) {
            assertThat(order.subList(start, start + VERSIONS)).containsOnly(order.get(start));
        }
        assertThat(alone.length - noise).isLessThan(firstVersions * 13 / 10);
        assertThat(archive).hasBinaryContent(alone);
    }

    @Test
    void copiesAreStoredOnceAndAreFilesOfTheirOwnToTarToo() throws Exception {
        for (int i = 0; i < 12; i++) {
            put("folder" + (i / 4) + "/" + i, noise(i % 4, 30_000));
        }

        archive(FRAME, 1, observer);
        Files.write(scratch.resolve("a.tar"), Refold.restore(Files.readAllBytes(archive)));
        shell("mkdir out; tar -xpf a.tar -C out");

        assertThat(Files.size(archive)).isLessThan(4 * 31_000);
        assertThat(describe("out")).isEqualTo(describe("in"));
    }

    @Test
    void copiesBeyondTheFrameAreReferencesThatExtractAsFiles() throws Exception {
        byte[] large = noise(1, 1_200_000);
        put("a", large);
        put("b", large);
        put("c", large);
        large[large.length - 1]++;
        put("differs-at-its-end", large);
        put("e", large);
        put("private", large);
        shell("chmod 600 in/private");

        archive(FRAME, 2, observer).removal().compare(archive, OPTIONS);
        extract(name -> !name.equals("a"), false);
        extract(name -> name.equals("a"), false);

        assertThat(faults).isEmpty();
        assertThat(Files.size(archive)).isBetween(3L * large.length, 3L * large.length + 5000);
        assertThat(describe("out")).isEqualTo(describe("in"));
    }

    private static byte[] wrap(int family, byte[] text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        switch (family % 4) {
            case 0 -> bytes.write(text);
            case 1 -> bytes.write(gzip(text));
            case 2 -> {
                try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                    ZipEntry entry = new ZipEntry("same-in-all");
                    entry.setTime(0);
                    zip.putNextEntry(entry);
                    zip.write(text);
                }
            }
            default -> {
                bytes.write(ascii("%PDF-1.4\n1 0 obj\n<</Filter/FlateDecode>>\nstream\n"));
                try (OutputStream stream = new DeflaterOutputStream(bytes)) {
                    stream.write(text);
                }
                bytes.write(ascii("\nendstream\nendobj\n"));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
