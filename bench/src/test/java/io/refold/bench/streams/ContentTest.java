package io.refold.bench.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentTest {
    @Test
    void findsEachKindInsideItsContainer(@TempDir Path directory) throws IOException {
        String xml = "<?xml version='1.0'?><a/>";
        String classFile = "\u00ca\u00fe\u00ba\u00be\0\0";
        Path jar = directory.resolve("jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String content : List.of(xml, classFile)) {
                zip.putNextEntry(new ZipEntry("entry" + content.length()));
                zip.write(content.getBytes(ISO_8859_1));
            }
        }
        Path gzip = directory.resolve("gzip");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write("some words\n".repeat(500).getBytes(ISO_8859_1));
        }
        Path png = directory.resolve("png");
        ImageIO.write(new BufferedImage(10, 4, BufferedImage.TYPE_BYTE_GRAY), "png", png.toFile());
        List<Path> corpus = List.of(jar, gzip, png, Files.writeString(directory.resolve("broken"), "PK"));

        assertThat(Content.XML.gather(corpus, 1000)).asString(ISO_8859_1).isEqualTo(xml);
        assertThat(Content.CLASSES.gather(corpus, 1000)).asString(ISO_8859_1).isEqualTo(classFile);
        assertThat(Content.TEXT.gather(corpus, 2200)).asString(ISO_8859_1).isEqualTo("some words\n".repeat(200));
        assertThat(Content.PIXELS.gather(corpus, 1000)).hasSize(4 * (1 + 10));
    }
}
