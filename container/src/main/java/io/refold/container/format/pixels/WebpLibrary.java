package io.refold.container.format.pixels;

import org.jspecify.annotations.Nullable;

/** Loads WebP's native library when it is first asked about. This class itself needs neither it nor AWT. */
public final class WebpLibrary {
    private static final @Nullable String FAILURE = load();

    private WebpLibrary() {}

    /** Returns why the library cannot be used, or null if it can. */
    public static @Nullable String failure() {
        return FAILURE;
    }

    private static @Nullable String load() {
        try {
            WebpDecoder.load();
            return null;
        } catch (LinkageError | Exception e) {
            // The library is written in Kotlin, which throws checked exceptions unannounced.
            Throwable cause = e.getCause();
            return String.valueOf(cause == null ? e : cause).replaceAll("\\s+", " ");
        }
    }
}
