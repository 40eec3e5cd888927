package io.refold.container.format.lzw;

/**
 * A run of LZW codes that begins with an empty table.
 *
 * @param values holds {@code count} codes, of which only the last may be the end code
 * @param padding the bits that follow the last code in its byte
 */
public record Codes(char[] values, int count, int padding) {
    /** Returns how many codes the table had when it was first cleared of strings, or 0. */
    public int sizeAtClear(LzwDialect dialect) {
        int strings = 0;
        for (int i = 0; i < count; i++) {
            if (values[i] != dialect.clear()) {
                strings++;
            } else if (strings > 0) {
                return dialect.firstFree() + strings;
            }
        }
        return 0;
    }
}
