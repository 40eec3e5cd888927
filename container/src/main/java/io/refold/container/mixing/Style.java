package io.refold.container.mixing;

import io.refold.container.bytes.Refusal;

/** How a piece is modelled. */
public enum Style {
    /** Prose, source code and markup. */
    TEXT(0),
    /** Anything else, perhaps in records of a fixed width. */
    BINARY(1),
    /** Bytes that nothing predicts, unless they come again whole. */
    NOISE(2),
    /** The operators of PDF pages, as their transform leaves them. */
    PAGE(3),
    /** A column of varints or single bytes. */
    FIELDS(4),
    /** A column of names and short strings. */
    NAMES(5);

    /** Ids are below this. */
    static final int IDS = 8;

    final int id;

    Style(int id) {
        this.id = id;
    }

    static Style byId(int id) {
        for (Style style : values()) {
            if (style.id == id) {
                return style;
            }
        }
        throw Refusal.unknown("style", id);
    }
}
