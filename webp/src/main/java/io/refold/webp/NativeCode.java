package io.refold.webp;

import com.luciad.imageio.webp.internal.NativeLoader;
import com.luciad.imageio.webp.internal.OsInfo;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Loads webp-imageio's native library so that a failure is thrown. Left to itself, it prints the failure. */
final class NativeCode {
    private NativeCode() {}

    static void load() throws IOException {
        String name = System.mapLibraryName("webp-imageio");
        String resource = "/native/" + OsInfo.getNativeLibFolderPathForCurrentOS() + "/" + name;
        try (InputStream library = NativeLoader.class.getResourceAsStream(resource)) {
            if (library != null) {
                tryCopy(library, name);
            }
        }
        NativeLoader.initialize();
    }

    /** Meets what webp-imageio would: a temporary folder that is full or noexec, or a C library that is too old. */
    private static void tryCopy(InputStream library, String name) throws IOException {
        Path parent =
                Path.of(System.getProperty("com.luciad.imageio.webp.tmpdir", System.getProperty("java.io.tmpdir")));
        Path folder = Files.createTempDirectory(parent, "refold-").toAbsolutePath();
        Path copy = folder.resolve(name);
        try {
            Files.copy(library, copy, StandardCopyOption.REPLACE_EXISTING);
            System.load(copy.toString());
        } finally {
            // Windows keeps a loaded library's file.
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
            if (!folder.toFile().delete()) {
                folder.toFile().deleteOnExit();
            }
        }
    }
}
