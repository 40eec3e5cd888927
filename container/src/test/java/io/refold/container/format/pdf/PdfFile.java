package io.refold.container.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.refold.Samples;
import java.io.ByteArrayOutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Writes PDF files, one object after another. */
public final class PdfFile {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Type, place and ordinal of each object since the last cross-reference section. */
    private final Map<Integer, int[]> entries = new TreeMap<>();

    private int next = 1;

    public PdfFile() {
        text("%PDF-1.7\n%\u00e2\u00e3\u00cf\u00d3\n");
    }

    public static byte[] ascii(String text) {
        return text.getBytes(ISO_8859_1);
    }

    /** A file with something of everything. */
    public static byte[] varied(long seed) {
        return new PdfFile()
                .objects(seed, 20).flate("", page(seed, 30, seed % 2 == 0)).stream("", Samples.noise(seed, 100))
                        .object("100")
                        .table()
                        .objectStream(seed, 30)
                        .xrefStream(true)
                        .bytes();
    }

    /** Justified lines of text, in plain or hex strings, each with a rule below it. */
    public static byte[] page(long seed, int lines, boolean hex) {
        Random random = new Random(seed);
        String[] words = new String(Samples.text(seed, 100 * lines), ISO_8859_1).split("\\s");
        StringBuilder page = new StringBuilder();
        int y = 700_001;
        for (int line = 0; line < lines; line++, y -= 13_552) {
            String height = String.format(Locale.ROOT, "%.3f", y / 1000.0).replaceAll("\\.?0+$", "");
            page.append("/P <</MCID " + line + ">> BDC BT /F1 9.96 Tf 72.5 " + height + " Td [");
            int gap = 250 + random.nextInt(200);
            for (int i = 0; i < 10; i++) {
                String word = words[10 * line + i];
                page.append(i == 0 ? "" : i == 5 ? "28" : String.valueOf(-gap - random.nextInt(2)));
                page.append(hex ? "<" : "(");
                word.chars().forEach(c -> page.append(hex ? "00" + Integer.toHexString(c) : Character.toString(c)));
                page.append(hex ? ">" : ")");
            }
            page.append("]TJ ET EMC\nq 72.5 " + height + " m 520.25 " + height + " l S Q\n");
        }
        return ascii(page.toString());
    }

    public static byte[] ascii85(byte[] bytes, int width) {
        StringBuilder digits = new StringBuilder();
        for (int at = 0; at < bytes.length; at += 4) {
            int count = Math.min(4, bytes.length - at);
            long group = 0;
            for (int i = 0; i < count; i++) {
                group |= (bytes[at + i] & 0xFFL) << 24 - 8 * i;
            }
            long unit = 85L * 85 * 85 * 85;
            for (int i = 0; i <= count && (group != 0 || count < 4); i++, unit /= 85) {
                digits.append((char) ('!' + group / unit % 85));
            }
            digits.append(group == 0 && count == 4 ? "z" : "");
        }
        return ascii(digits.toString().replaceAll("(.{" + width + "})", "$1\r\n") + "~>");
    }

    public PdfFile text(String text) {
        out.writeBytes(ascii(text));
        return this;
    }

    public PdfFile object(String value) {
        entries.put(next, new int[] {1, out.size(), 0});
        return text(next++ + " 0 obj\n" + value + "\nendobj\n");
    }

    /** Adds objects of many lengths that refer to their neighbours. */
    public PdfFile objects(long seed, int count) {
        Random random = new Random(seed);
        for (int i = 0; i < count; i++) {
            object(node(random, next));
        }
        return this;
    }

    public PdfFile stream(String keys, byte[] data) {
        return object("<<" + keys + " /Length " + data.length + ">>\nstream\n" + new String(data, ISO_8859_1)
                + "\nendstream");
    }

    public PdfFile flate(String keys, byte[] plain) {
        return stream(keys + "/Filter /FlateDecode", Samples.zlib(plain));
    }

    public PdfFile objectStream(long seed, int count) {
        Random random = new Random(seed);
        StringBuilder index = new StringBuilder();
        StringBuilder objects = new StringBuilder();
        int stream = next + count;
        for (int i = 0; i < count; i++, next++) {
            entries.put(next, new int[] {2, stream, i});
            index.append(next + " " + objects.length() + (i % 10 == 9 ? "\n" : " "));
            objects.append(node(random, next));
        }
        return flate("/Type /ObjStm /N " + count + " /First " + index.length(), ascii(index + objects.toString()));
    }

    /** Ends the file, or an update of it, with a cross-reference table. */
    public PdfFile table() {
        int start = out.size();
        text("xref\n0 1\n0000000000 65535 f \n" + (next - entries.size()) + " " + entries.size() + "\n");
        entries.values().forEach(entry -> text(String.format(Locale.ROOT, "%010d 00000 n \n", entry[1])));
        return text("trailer\n<</Size " + next + " /Root 1 0 R>>\n").end(start);
    }

    /** Ends the file, or an update of it, with a cross-reference stream. */
    public PdfFile xrefStream(boolean predicted) {
        int start = out.size();
        entries.put(next, new int[] {1, start, 0});
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        int[] above = new int[6];
        for (int[] entry : entries.values()) {
            int[] row = {entry[0], entry[1] >> 16, entry[1] >> 8, entry[1], entry[2] >> 8, entry[2]};
            rows.writeBytes(predicted ? new byte[] {2} : new byte[0]);
            for (int i = 0; i < row.length; i++) {
                rows.write(row[i] - (predicted ? above[i] : 0));
            }
            above = row;
        }
        String keys = "/Type/XRef/W[1 3 2]/Size " + (next + 1) + "/Index[" + (next + 1 - entries.size()) + " "
                + entries.size() + "]";
        return flate(keys + (predicted ? "/DecodeParms<</Columns 6/Predictor 12>>" : ""), rows.toByteArray())
                .end(start);
    }

    /** Ends the file with no cross-references. */
    public PdfFile end(int start) {
        entries.clear();
        return text("startxref\n" + start + "\n%%EOF\n");
    }

    public byte[] bytes() {
        return out.toByteArray();
    }

    private static String node(Random random, int number) {
        return "<</P " + (number / 7 * 7 + 1) + " 0 R/Next " + (number + 1) + " 0 R/T(" + "x".repeat(random.nextInt(16))
                + ")>>";
    }
}
