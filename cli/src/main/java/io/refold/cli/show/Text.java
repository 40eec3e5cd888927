package io.refold.cli.show;

import io.refold.Statistics;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Words and numbers for people, alike in every locale. {@code String.format} is avoided for its start-up cost. */
public final class Text {
    private static final String[] UNITS = {" KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};

    private Text() {}

    /** Spells out the characters with which a name could steer a terminal, or pass for another name or line. */
    public static String plain(String text) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int character = text.codePointAt(i);
            switch (Character.getType(character)) {
                case Character.CONTROL, Character.SURROGATE ->
                    result.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
                case Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    result.append("\\u{").append(Integer.toHexString(character)).append('}');
                default -> result.appendCodePoint(character);
            }
        }
        return result.toString();
    }

    public static String size(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        int unit = 0;
        double value = bytes / 1024.0;
        for (; value >= 999.95; value /= 1024) {
            unit++;
        }
        return decimal(value) + UNITS[unit];
    }

    public static String saving(long original, long packed) {
        return original == 0 ? "-" : decimal(100.0 * (original - packed) / original) + "%";
    }

    public static String change(long original, long packed) {
        return size(original) + " -> " + size(packed) + ", saved " + saving(original, packed);
    }

    /** Returns indented lines on what was unfolded and what was not. */
    public static List<String> findings(Statistics statistics) {
        List<String> lines = new ArrayList<>();
        lines.add("  unfolded:    " + counts(statistics.streamsByFormat()));
        if (statistics.deflateBytes() > 0) {
            lines.add("  DEFLATE:     " + size(statistics.deflateBytes()) + " holding " + size(statistics.plainBytes())
                    + ", corrections " + size(statistics.correctionBytes()));
            lines.add("  encoders:    " + counts(statistics.streamsByEncoder()));
        }
        if (!statistics.streamsLeftAlone().isEmpty()) {
            lines.add("  left alone:  " + counts(statistics.streamsLeftAlone()));
        }
        return lines;
    }

    static String counts(Map<String, Long> counts) {
        StringJoiner joiner = new StringJoiner(", ").setEmptyValue("nothing");
        counts.forEach((what, count) -> joiner.add(what + " (" + count + ")"));
        return joiner.toString();
    }

    public static String files(long count) {
        return count + (count == 1 ? " file" : " files");
    }

    static String decimal(double value) {
        long tenths = Math.round(Math.abs(value) * 10);
        return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
    }

    /** Aligns a cell to the right, keeping a space before one that is too wide. */
    static String right(Object cell, int width) {
        String text = cell.toString();
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }
}
