package com.example.archive;

import io.refold.Refold;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.StreamInfo;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;

/** Packs and restores files in ways that between them use every dependency of the library. */
public final class Archive {
    private static final int SIDE = 256;

    private Archive() {}

    public static void main(String[] args) throws IOException {
        require(Refold.class.getModule().isNamed() != args[0].equals("class-path"), "not on the " + args[0]);
        Path gzip = Files.write(Path.of("squares.gz"), gzip());
        roundTrip(gzip, RefoldOptions.defaults(), "gzip");
        roundTrip(gzip, RefoldOptions.best(), "gzip");
        // The linked image leaves WebP out, and with it Kotlin and the desktop.
        boolean linked = args[0].equals("image");
        require(!linked || ModuleLayer.boot().findModule("java.desktop").isEmpty(), "the image has the desktop");
        Path picture = Files.write(Path.of("picture.png"), png());
        roundTrip(picture, RefoldOptions.defaults().withWebp(true), linked ? "pixels" : "webp");
    }

    private static void roundTrip(Path original, RefoldOptions options, String expected) throws IOException {
        Path packed = Path.of(original + ".rfd");
        Path restored = Path.of(original + ".restored");
        try (OutputStream out = new RefoldOutputStream(Files.newOutputStream(packed), options)) {
            Files.copy(original, out);
        }
        Set<String> found = new TreeSet<>();
        RefoldOptions listing = options.withStreamListener(stream -> collect(stream, found));
        try (InputStream in = new RefoldInputStream(Files.newInputStream(packed), listing)) {
            Files.copy(in, restored, StandardCopyOption.REPLACE_EXISTING);
        }
        require(Files.mismatch(original, restored) == -1, original + " came back different");
        require(found.contains(expected), original + " was packed with " + found + ", not " + expected);
        require(Files.size(packed) < Files.size(original), original + " did not shrink");
    }

    private static void collect(StreamInfo stream, Set<String> found) {
        found.add(stream.format());
        found.add(stream.encoder());
        stream.children().forEach(child -> collect(child, found));
    }

    private static byte[] gzip() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(file)) {
            for (int i = 0; i < 20_000; i++) {
                int n = i % 5000;
                out.write((n + " squared is " + n * n + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        }
        return file.toByteArray();
    }

    /** Written by hand, since ImageIO would need this module to require java.desktop. */
    private static byte[] png() throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        Random grain = new Random(1);
        try (OutputStream out = new DeflaterOutputStream(rows)) {
            for (int y = 0; y < SIDE; y++) {
                byte[] row = new byte[1 + 3 * SIDE];
                for (int i = 1; i < row.length; i++) {
                    row[i] = (byte) (i / 6 + y * (i % 3) / 5 + grain.nextInt(3));
                }
                out.write(row);
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(file);
        out.writeBytes("\u0089PNG\r\n\u001a\n");
        byte[] eightBitRgb = {8, 2, 0, 0, 0};
        chunk(out, "IHDR", ByteBuffer.allocate(13).putInt(SIDE).putInt(SIDE).put(eightBitRgb).array());
        chunk(out, "IDAT", rows.toByteArray());
        chunk(out, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(type.getBytes(StandardCharsets.US_ASCII));
        crc.update(data);
        out.writeInt(data.length);
        out.writeBytes(type);
        out.write(data);
        out.writeInt((int) crc.getValue());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
