package io.refold.container.transform;

/**
 * What a listing says of a step.
 *
 * @param format a short lower-case word, such as "gzip"
 * @param name an entry's name, or empty
 * @param method the encoder found or the codec used, or empty
 * @param deflate whether the payload is a DEFLATE stream's plain text and the coded bytes are its corrections
 * @param corrects whether the payload has all the content, so that the coded bytes only mend a prediction
 * @param continues whether the step carries on the previous one at its depth, so that both are listed as one
 * @param covers for a header alone, the length of the data that follows it; streams in there are listed inside it
 */
public record Description(
        String format, String name, String method, boolean deflate, boolean corrects, boolean continues, long covers) {
    public Description(String format, String name, String method, boolean deflate, boolean continues) {
        this(format, name, method, deflate, deflate, continues, 0);
    }

    public static Description header(String format, String name, long covers) {
        return new Description(format, name, "", false, false, false, covers);
    }

    public static Description corrected(String format, String method, boolean continues) {
        return new Description(format, "", method, false, true, continues, 0);
    }

    /** Describes a stream that stays folded. */
    public static Description named(String format, String name) {
        return new Description(format, name, "", false, false);
    }

    public static Description of(String format, String method, boolean continues) {
        return new Description(format, "", method, false, continues);
    }
}
