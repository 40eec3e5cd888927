package io.refold.container.format.tar;

import io.refold.Samples;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes tar archives in the dialects that programs use. */
public final class TarFile {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public TarFile add(String name, byte[] data) {
        return member(name, '0', octal(data.length), "", "%06o\0 ", data);
    }

    public byte[] bytes() {
        return Samples.concat(bytes.toByteArray(), new byte[1024]);
    }

    /** A member of every dialect, each named after it and holding the same data. */
    public static byte[] varied(byte[] data) {
        byte[] binarySize =
                ByteBuffer.allocate(12).putInt(1 << 31).putLong(data.length).array();
        String records = "30 mtime=1700000000.123456789\n" + "18 path=pax/\u00fcber\n" + sizeRecord(data.length);
        return new TarFile()
                .member("folder/", '5', octal(77), "", "%06o\0 ", new byte[0])
                .add("plain", data)
                .member("prefixed", '0', octal(data.length), "ustar", "%06o \0", data)
                .member("seven-digits", '0', octal(data.length), "", "%07o\0", data)
                .member("binary-size", '0', binarySize, "", "%6o\0 ", data)
                .extension('K', "a link\0")
                .extension('L', "gnu/" + "long".repeat(150) + "\0")
                .add("cut-short", data)
                .extension('x', records)
                .member("cut-short", '0', octal(0), "", "%06o\0 ", data)
                .bytes();
    }

    private static String sizeRecord(int size) {
        return String.format(Locale.ROOT, "18 size=%09d\n", size);
    }

    private TarFile extension(char type, String text) {
        byte[] data = text.getBytes(StandardCharsets.UTF_8);
        return member("././@LongLink", type, octal(data.length), "", "%06o\0 ", data);
    }

    private TarFile member(String name, char type, byte[] size, String prefix, String sumFormat, byte[] data) {
        ByteBuffer header = ByteBuffer.allocate(512)
                .put(0, ascii(name))
                .put(100, ascii("0000644\0" + "0001750\0" + "0001750\0"))
                .put(124, size)
                .put(136, octal(1_700_000_000))
                .put(148, ascii(" ".repeat(8) + type))
                .put(257, ascii("ustar\0" + "00"))
                .put(345, ascii(prefix));
        int sum = IntStream.range(0, 512).map(i -> header.get(i) & 0xFF).sum();
        bytes.writeBytes(header.put(148, ascii(String.format(Locale.ROOT, sumFormat, sum)))
                .array());
        bytes.writeBytes(Arrays.copyOf(data, (data.length + 511) & -512));
        return this;
    }

    private static byte[] octal(int value) {
        return ascii(String.format(Locale.ROOT, "%011o\0", value));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
