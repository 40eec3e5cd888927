package io.refold.bench.support;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts fresh tables into a Markdown page. */
public final class Page {
    /** A heading, the method, and the rows. */
    private static final Pattern TABLE = Pattern.compile("(?m)^(## .*\n)(?:(?!## |\\|).*\n)*(?:\\|.*\n)+");

    private Page() {}

    /** Returns a page in which each {@link Table} replaces that under its heading, or else is added at the end. */
    public static String update(String page, String tables) {
        String updated = page;
        for (Matcher fresh = TABLE.matcher(tables); fresh.find(); ) {
            updated = put(updated, fresh.group(1), fresh.group());
        }
        return updated;
    }

    private static String put(String page, String heading, String table) {
        for (Matcher old = TABLE.matcher(page); old.find(); ) {
            if (old.group(1).equals(heading)) {
                return page.substring(0, old.start()) + table + page.substring(old.end());
            }
        }
        return page + "\n" + table;
    }
}
