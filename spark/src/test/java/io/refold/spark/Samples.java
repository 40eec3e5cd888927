package io.refold.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

final class Samples {
    private Samples() {}

    /** Repeats itself only beyond DEFLATE's window, so its gzip file shrinks a lot, but only if it is unfolded. */
    static byte[] text(int seed, int repeats) {
        Random random = new Random(seed);
        StringBuilder lines = new StringBuilder();
        while (lines.length() < 50_000) {
            lines.append("order ").append(random.nextInt(1_000_000)).append('\n');
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < repeats; i++) {
            text.append("part ").append("x".repeat(i)).append('\n').append(lines);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(int seed, int repeats) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text(seed, repeats));
        }
        return bytes.toByteArray();
    }
}
