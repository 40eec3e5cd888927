package io.refold.archive.tar;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The raw values in the pax records of one member. They overrule the fields of its {@link Ustar} record. */
final class ExtendedHeader {
    private static final Pattern TIME = Pattern.compile("(-?\\d{1,19}(?:\\.\\d{0,9})?)\\d*");
    private static final BigDecimal EARLIEST = BigDecimal.valueOf(Instant.MIN.getEpochSecond());
    private static final BigDecimal LATEST = BigDecimal.valueOf(Instant.MAX.getEpochSecond());

    final Map<String, String> values;

    /** The runs that GNU's sparse formats 0.0 and 0.1 list in records. */
    final SparseMap runs = new SparseMap();

    /** Whether some text was no record. Those before it count. */
    boolean malformed;

    ExtendedHeader(Map<String, String> inherited) {
        values = new HashMap<>(inherited);
    }

    /** Returns -1 for what is no decimal number below 2<sup>63</sup>. */
    static long number(String text, int start, int end) {
        try {
            return Math.max(-1, Long.parseLong(text, start, end, 10));
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** Reads records of the form {@code LENGTH KEYWORD=VALUE\n}. */
    void add(String records) {
        for (int start = 0; start < records.length() && records.charAt(start) != 0; ) {
            int space = records.indexOf(' ', start);
            int equals = space < 0 ? -1 : records.indexOf('=', space);
            long end = equals < 0 ? -1 : start + number(records, start, space);
            if (end <= equals + 1 || end > records.length() || records.charAt((int) end - 1) != '\n') {
                malformed = true;
                return;
            }
            put(records.substring(space + 1, equals), records.substring(equals + 1, (int) end - 1));
            start = (int) end;
        }
    }

    /** As in tar, a name ends at a zero byte, and an empty value gives way to the field. */
    String text(String keyword, String field) {
        String value = values.getOrDefault(keyword, "");
        int zero = value.indexOf(0);
        return value.isEmpty() ? field : zero < 0 ? value : value.substring(0, zero);
    }

    /** Returns a negative number for a malformed one. */
    long number(String keyword, long field) {
        String value = text(keyword, "");
        return value.isEmpty() ? field : number(value, 0, value.length());
    }

    /** A malformed time gives way to the field, and an absurd one to the nearest that Java can hold. */
    Instant time(long field) {
        Matcher decimal = TIME.matcher(text("mtime", ""));
        BigDecimal exact = decimal.matches()
                ? new BigDecimal(decimal.group(1))
                : BigDecimal.valueOf(field == Ustar.MALFORMED ? 0 : field);
        BigDecimal time = exact.max(EARLIEST).min(LATEST);
        BigDecimal seconds = time.setScale(0, RoundingMode.FLOOR);
        return Instant.ofEpochSecond(
                seconds.longValue(), time.subtract(seconds).movePointRight(9).longValue());
    }

    private void put(String keyword, String value) {
        if (keyword.equals("GNU.sparse.offset")
                || keyword.equals("GNU.sparse.numbytes")
                || keyword.equals("GNU.sparse.map")) {
            for (int start = 0, end; start < value.length(); start = end + 1) {
                end = value.indexOf(',', start);
                end = end < 0 ? value.length() : end;
                runs.add(number(value, start, end));
            }
        } else {
            values.put(keyword, value);
        }
    }
}
