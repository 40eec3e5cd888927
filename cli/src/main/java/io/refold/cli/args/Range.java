package io.refold.cli.args;

/** A part of the original. It may reach past the end. */
public record Range(long start, long length) {
    static Range parse(String text) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            throw new IllegalArgumentException("expected START:LENGTH");
        }
        return new Range(Sizes.bytes(text.substring(0, colon)), Sizes.bytes(text.substring(colon + 1)));
    }
}
