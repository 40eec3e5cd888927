package io.refold.bench.support;

import java.util.Locale;

/** A Markdown section: a heading, the method, and a table whose first column is text and whose others are figures. */
public final class Table {
    /** Stands where there is no figure. */
    public static final String NONE = "-";

    private final StringBuilder text = new StringBuilder();

    public Table(String heading, String method, String... columns) {
        text.append("## ").append(heading).append("\n\n").append(method).append("\n\n");
        row(columns);
        text.append("|---|").append("--:|".repeat(columns.length - 1)).append('\n');
    }

    public void row(String... cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    /** NaN stands for a figure that could not be had. */
    public static String number(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : NONE;
    }

    public static String ratio(double value) {
        return Double.isFinite(value) ? number(value, 2) + "x" : NONE;
    }

    public static String percent(long part, long whole) {
        return number(100.0 * part / whole, 1) + "%";
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
