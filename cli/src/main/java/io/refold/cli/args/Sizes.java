package io.refold.cli.args;

import java.util.Locale;

/** Reads numbers and sizes. Bad ones throw {@link IllegalArgumentException}. */
public final class Sizes {
    private static final String PREFIXES = "kmgt";

    private Sizes() {}

    public static int count(String text) {
        if (text.isEmpty() || endOfDigits(text, 0) < text.length()) {
            throw new IllegalArgumentException("expected a whole number");
        }
        return clamp(bytes(text));
    }

    /** As in zstd and xz, K, KB and KiB all mean 1024. */
    public static long bytes(String text) {
        int digits = endOfDigits(text, 0);
        String unit = text.substring(digits).toLowerCase(Locale.ROOT);
        int power = unit.isEmpty() ? 0 : PREFIXES.indexOf(unit.charAt(0)) + 1;
        String rest = power == 0 ? unit : unit.substring(1);
        if (digits == 0 || !(rest.isEmpty() || rest.equals("b") || (power > 0 && rest.equals("ib")))) {
            throw new IllegalArgumentException("expected a size such as 4096, 64KiB or 2GiB");
        }
        try {
            return Math.multiplyExact(Long.parseLong(text.substring(0, digits)), 1L << (10 * power));
        } catch (ArithmeticException | NumberFormatException e) {
            throw new IllegalArgumentException("too large", e);
        }
    }

    public static int clamp(long value) {
        return (int) Math.min(value, Integer.MAX_VALUE);
    }

    static int endOfDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
