package io.refold.cli.files;

import com.github.luben.zstd.util.ZstdVersion;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;

/**
 * Zstd's native library, unpacked ahead of time into the installation or the launcher's cache. Left to itself, zstd-jni
 * unpacks it at each start, into a temporary folder that may be full or may run no programs.
 */
public final class NativeZstd {
    private NativeZstd() {}

    /** Loads the first sound copy in the folders that the launcher names, and otherwise leaves it to zstd-jni. */
    public static void load() {
        for (String property : List.of("refold.installed", "refold.cached")) {
            String folder = System.getProperty(property, "");
            try {
                if (!folder.isEmpty() && loadFrom(Path.of(folder))) {
                    return;
                }
            } catch (IOException | IllegalArgumentException | UnsatisfiedLinkError e) {
                // The next place may do.
            }
        }
    }

    /** Returns the name of this system's library, in the jar and in a folder. */
    public static String name() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return (system.startsWith("mac") ? "darwin" : system) + "/" + System.getProperty("os.arch") + "/"
                + System.mapLibraryName("zstd-jni-" + ZstdVersion.VERSION);
    }

    /** Returns the name of the library for Linux on a processor. */
    public static String linuxName(String architecture) {
        return "linux/" + architecture + "/libzstd-jni-" + ZstdVersion.VERSION + ".so";
    }

    /** Copies a library, if the jar has one of that name, to the same name in a folder. */
    public static void unpack(String name, Path folder) throws IOException {
        try (InputStream library = ZstdVersion.class.getResourceAsStream("/" + name)) {
            if (library != null) {
                Path target = folder.resolve(name);
                Files.createDirectories(Names.folder(target));
                Files.copy(library, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static boolean loadFrom(Path folder) throws IOException {
        Path library = folder.resolve(name());
        URL packed = Files.exists(library) ? ZstdVersion.class.getResource("/" + name()) : null;
        // A library that was cut short would crash the process.
        if (packed == null || packed.openConnection().getContentLengthLong() != Files.size(library)) {
            return false;
        }
        System.load(library.toString());
        System.setProperty("ZstdNativePath", library.toString());
        return true;
    }
}
