package io.refold.bench.scale;

import io.refold.bench.support.Workspace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/** Seeded inputs of any size, written by the JDK's encoders. */
public final class Inputs {
    private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    /** With their markup, they deflate to about 100 KB. */
    private static final int PARAGRAPHS = 850;

    private Inputs() {}

    /** Returns one stream of text at level 6, this long once compressed. */
    public static Path gzip(Workspace workspace, int mib) throws IOException {
        return workspace.input("text-" + mib + "MiB.gz", out -> {
            Prose prose = new Prose();
            try (var gzip = new GZIPOutputStream(out, 1 << 16) {
                long written() {
                    return def.getBytesWritten();
                }
            }) {
                while (gzip.written() < (long) mib << 20) {
                    gzip.write(prose.bytes(1 << 16));
                }
            }
        });
    }

    static Path zip(Workspace workspace, int entries) throws IOException {
        return workspace.input("entries-" + entries + ".zip", out -> {
            Prose prose = new Prose();
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (int i = 0; i < entries; i++) {
                    add(zip, "notes/" + i / 1000 + "/" + i + ".txt", prose.text(100 + i % 400));
                }
            }
        });
    }

    static Path docx(Workspace workspace) throws IOException {
        return workspace.input("document.docx", Inputs::writeDocx);
    }

    public static Path noise(Workspace workspace, int mib) throws IOException {
        return workspace.input("noise-" + mib + "MiB", out -> {
            byte[] noise = new byte[mib << 20];
            new SplittableRandom(1).nextBytes(noise);
            out.write(noise);
        });
    }

    public static Path image(Workspace workspace, int megapixels, String format) throws IOException {
        int side = (int) Math.ceil(Math.sqrt(megapixels * 1e6));
        return workspace.input("picture-" + megapixels + "MP." + format, out -> writeImage(out, side, format));
    }

    /** Returns a PNG of about 2 KB. */
    static Path icon(Workspace workspace) throws IOException {
        return workspace.input("icon.png", out -> writeImage(out, 34, "png"));
    }

    /** Writes a square picture of soft waves with a little grain; a JPEG is baseline. */
    private static void writeImage(OutputStream out, int side, String format) throws IOException {
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_3BYTE_BGR);
        byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int[] wave = new int[4 * side];
        for (int i = 0; i < wave.length; i++) {
            wave[i] = (int) (60 + 45 * Math.sin(i / 170.0) + 12 * Math.sin(i / 7.3));
        }
        SplittableRandom grain = new SplittableRandom(1);
        for (int y = 0, at = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                int shade = wave[y] + grain.nextInt(4);
                for (int channel = 0; channel < 3; channel++) {
                    samples[at++] = (byte) (shade + wave[x + channel * y / 2]);
                }
            }
        }
        if (!ImageIO.write(image, format, out)) {
            throw new IOException("this JDK cannot write " + format);
        }
    }

    private static void writeDocx(OutputStream out) throws IOException {
        Prose prose = new Prose();
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < PARAGRAPHS; i++) {
            body.append("<w:p><w:pPr><w:jc w:val=\"both\"/></w:pPr><w:r><w:t>")
                    .append(prose.text(150 + i * 37 % 400))
                    .append("</w:t></w:r></w:p>");
        }
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            add(
                    zip,
                    "[Content_Types].xml",
                    XML + "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\"><Default Extension=\"rels\""
                            + " ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                            + "<Override PartName=\"/word/document.xml\" ContentType=\"application/"
                            + "vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml\"/></Types>");
            add(
                    zip,
                    "_rels/.rels",
                    XML + "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\"><Relationship Id=\"r1\""
                            + " Type=\"" + SCHEMAS + "officeDocument/2006/relationships/officeDocument\""
                            + " Target=\"word/document.xml\"/></Relationships>");
            add(
                    zip,
                    "word/document.xml",
                    XML + "<w:document xmlns:w=\"" + SCHEMAS + "wordprocessingml/2006/main\"><w:body>" + body
                            + "</w:body></w:document>");
        }
    }

    private static void add(ZipOutputStream zip, String name, String content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(content.getBytes(StandardCharsets.UTF_8));
        zip.closeEntry();
    }
}
