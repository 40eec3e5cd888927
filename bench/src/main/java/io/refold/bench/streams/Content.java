package io.refold.bench.streams;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The kinds of plain text that streams are measured on, and how each is gathered from a corpus. */
enum Content {
    TEXT("text"),
    XML("XML"),
    CLASSES("class files"),
    PIXELS("pixel rows");

    /** Where the corpus allows, a sample mixes at least this many files. */
    private static final int MIN_FILES = 8;

    private static final int IDAT = 0x49444154;

    final String label;

    Content(String label) {
        this.label = label;
    }

    /** Returns up to {@code size} bytes of this kind, from loose files and from inside ZIP, gzip and PNG files. */
    byte[] gather(List<Path> corpus, int size) {
        List<Path> files = new ArrayList<>(corpus);
        Collections.shuffle(files, new Random(1));
        byte[] mixed = gather(files, size, Math.max(1, size / MIN_FILES));
        return mixed.length == size ? mixed : gather(files, size, size);
    }

    private byte[] gather(List<Path> files, int size, int sharePerFile) {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        for (Path file : files) {
            if (sample.size() < size) {
                sample.writeBytes(take(file, Math.min(sharePerFile, size - sample.size())));
            }
        }
        return sample.toByteArray();
    }

    private byte[] take(Path file, int wanted) {
        try (InputStream in = Files.newInputStream(file)) {
            String magic = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
            if (magic.startsWith("\u0089PNG")) {
                return this == PIXELS ? pixelRows(new DataInputStream(in), wanted) : new byte[0];
            } else if (magic.startsWith("PK")) {
                return entries(file, wanted);
            }
            try (InputStream whole = Files.newInputStream(file);
                    InputStream plain = magic.startsWith("\u001f\u008b") ? new GZIPInputStream(whole) : whole) {
                return ifOfThisKind(plain, wanted);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            // A corpus may hold broken files on purpose.
            return new byte[0];
        }
    }

    private byte[] entries(Path file, int wanted) throws IOException {
        ByteArrayOutputStream found = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (found.size() < wanted) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        found.writeBytes(ifOfThisKind(in, wanted - found.size()));
                    }
                }
            }
        }
        return found.toByteArray();
    }

    private byte[] ifOfThisKind(InputStream in, int wanted) throws IOException {
        byte[] start = in.readNBytes(1024);
        String head = new String(start, StandardCharsets.ISO_8859_1);
        boolean matches =
                switch (this) {
                    case TEXT ->
                        !head.startsWith("<")
                                && !head.startsWith("%PDF")
                                && head.chars().allMatch(c -> (c >= ' ' && c < 127) || Character.isWhitespace(c));
                    case XML -> head.startsWith("<?xml");
                    case CLASSES -> head.startsWith("\u00ca\u00fe\u00ba\u00be");
                    case PIXELS -> false;
                };
        ByteArrayOutputStream taken = new ByteArrayOutputStream();
        if (matches) {
            taken.write(start, 0, Math.min(start.length, wanted));
            taken.writeBytes(in.readNBytes(wanted - taken.size()));
        }
        return taken.toByteArray();
    }

    private static byte[] pixelRows(DataInputStream chunks, int wanted) throws IOException {
        ByteArrayOutputStream zlib = new ByteArrayOutputStream();
        while (chunks.available() >= 12) {
            int length = chunks.readInt();
            int type = chunks.readInt();
            byte[] data = chunks.readNBytes(length);
            chunks.skipNBytes(4);
            if (type == IDAT) {
                zlib.writeBytes(data);
            }
        }
        try (InputStream rows = new InflaterInputStream(new ByteArrayInputStream(zlib.toByteArray()))) {
            return rows.readNBytes(wanted);
        }
    }
}
