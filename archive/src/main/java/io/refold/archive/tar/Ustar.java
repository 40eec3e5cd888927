package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.apache.commons.compress.archivers.tar.TarUtils;

/** The fields of one record of a header, in any tar's dialect. A field that is no number spoils only itself. */
record Ustar(byte[] record) {
    /** Stands for a field that is no number. */
    static final long MALFORMED = Long.MIN_VALUE;

    private static final int RUN_FIELD = 12;

    byte typeFlag() {
        return record[156];
    }

    /** Only POSIX has a prefix. GNU tar keeps other things there. */
    String name() {
        String prefix = text(257, 6).equals("ustar") ? text(345, 155) : "";
        return (prefix.isEmpty() ? "" : prefix + "/") + text(0, 100);
    }

    String link() {
        return text(157, 100);
    }

    long mode() {
        return number(100, 8);
    }

    long userId() {
        return number(108, 8);
    }

    long groupId() {
        return number(116, 8);
    }

    long size() {
        return number(124, 12);
    }

    long seconds() {
        return number(136, 12);
    }

    String user() {
        return hasMagic() ? text(265, 32) : "";
    }

    String group() {
        return hasMagic() ? text(297, 32) : "";
    }

    /** Returns the number as Linux makes it of the major's 12 bits and the minor's 20. */
    long device() {
        long minor = number(337, 8);
        return ((number(329, 8) & 0xFFF) << 8) | (minor & 0xFF) | ((minor & 0xFFF00) << 12);
    }

    /** Returns the size of one of GNU's old sparse files. */
    long sparseSize() {
        return number(483, 12);
    }

    /** Adds the runs of such a file's header, or of a record that continues it, and tells whether another follows. */
    boolean addRuns(SparseMap map, boolean continues) {
        int end = continues ? 504 : 482;
        for (int at = continues ? 0 : 386; at < end && record[at + RUN_FIELD] != 0; at += 2 * RUN_FIELD) {
            map.add(number(at, RUN_FIELD));
            map.add(number(at + RUN_FIELD, RUN_FIELD));
        }
        return record[end] != 0;
    }

    private boolean hasMagic() {
        return text(257, 5).equals("ustar");
    }

    private String text(int offset, int length) {
        int end = offset;
        while (end < offset + length && record[end] != 0) {
            end++;
        }
        return new String(record, offset, end - offset, ISO_8859_1);
    }

    private long number(int offset, int length) {
        try {
            return TarUtils.parseOctalOrBinary(record, offset, length);
        } catch (IllegalArgumentException e) {
            return MALFORMED;
        }
    }
}
