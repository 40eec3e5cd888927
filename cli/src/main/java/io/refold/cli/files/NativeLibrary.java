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
import java.util.function.Consumer;

/**
 * A native library of Zstd or JNA, unpacked ahead of time into the installation or the launcher's cache. Left to
 * themselves, they unpack it at each start, into a folder that may be full or may run no programs.
 *
 * @param resource its name in the jar
 * @param name its name in such a folder
 */
public record NativeLibrary(String resource, String name) {
    /** Loads the first sound copies in the folders that the launcher names, and otherwise leaves it to their owners. */
    public static void loadAll() {
        zstd(system(), architecture()).useFirstCopy(library -> {
            System.load(library.toString());
            System.setProperty("ZstdNativePath", library.toString());
        });
        // JNA is loaded only if it is needed. It is asked only for the C library, so it need not run ldconfig.
        System.setProperty("jna.platform.library.path", "");
        jna(system(), architecture())
                .useFirstCopy(library -> System.setProperty(
                        "jna.boot.library.path", Names.folder(library).toString()));
    }

    /** Copies this system's libraries into a folder. */
    public static void unpackAll(Path folder) throws IOException {
        unpackAll(system(), architecture(), folder);
    }

    /** Copies those that the jar has for a system and a processor, named as Java names them. */
    public static void unpackAll(String system, String architecture, Path folder) throws IOException {
        zstd(system, architecture).unpack(folder);
        jna(system, architecture).unpack(folder);
    }

    private static String system() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system.startsWith("mac") ? "darwin" : system;
    }

    private static String architecture() {
        return System.getProperty("os.arch");
    }

    private static NativeLibrary zstd(String system, String architecture) {
        String name = system + "/" + architecture + "/libzstd-jni-" + ZstdVersion.VERSION
                + (system.equals("darwin") ? ".dylib" : ".so");
        return new NativeLibrary("/" + name, name);
    }

    private static NativeLibrary jna(String system, String architecture) {
        String name = "jna/" + system + "-" + architecture.replace("amd64", "x86-64") + "/libjnidispatch.so";
        return new NativeLibrary("/com/sun/" + name, name);
    }

    private void unpack(Path folder) throws IOException {
        try (InputStream library = NativeLibrary.class.getResourceAsStream(resource)) {
            if (library != null) {
                Path target = folder.resolve(name);
                Files.createDirectories(Names.folder(target));
                Files.copy(library, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private void useFirstCopy(Consumer<Path> use) {
        for (String property : List.of("refold.installed", "refold.cached")) {
            String folder = System.getProperty(property, "");
            try {
                if (!folder.isEmpty() && isSound(Path.of(folder, name))) {
                    use.accept(Path.of(folder, name));
                    return;
                }
            } catch (IOException | IllegalArgumentException | UnsatisfiedLinkError e) {
                // The next place may do.
            }
        }
    }

    /** A library that was cut short would crash the process. */
    private boolean isSound(Path library) throws IOException {
        URL packed = Files.exists(library) ? NativeLibrary.class.getResource(resource) : null;
        return packed != null && packed.openConnection().getContentLengthLong() == Files.size(library);
    }
}
