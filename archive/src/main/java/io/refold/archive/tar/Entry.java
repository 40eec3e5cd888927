package io.refold.archive.tar;

/** A member, and where in the tar its header ends and its data begins. */
public record Entry(Header header, long offset) {
    public Entry with(Header other) {
        return new Entry(other, offset);
    }
}
