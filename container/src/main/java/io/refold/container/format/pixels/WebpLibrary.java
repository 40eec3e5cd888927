package io.refold.container.format.pixels;

import io.refold.core.plugin.WebpCodec;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * WebP as it was found when it was first asked for.
 *
 * @param codec null if it cannot be used
 * @param failure why not
 */
public record WebpLibrary(@Nullable WebpCodec codec, String failure) {
    public static final WebpLibrary INSTALLED = load();

    private static WebpLibrary load() {
        try {
            WebpCodec codec = ServiceLoader.load(WebpCodec.class, WebpLibrary.class.getClassLoader())
                    .findFirst()
                    .orElse(null);
            if (codec == null) {
                return new WebpLibrary(null, "io.refold:refold-webp is not installed");
            }
            codec.load();
            return new WebpLibrary(codec, "");
        } catch (LinkageError | ServiceConfigurationError | Exception e) {
            Throwable cause = e.getCause();
            return new WebpLibrary(
                    null, String.valueOf(cause == null ? e : cause).replaceAll("\\s+", " "));
        }
    }
}
