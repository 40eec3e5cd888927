package io.refold.cli.tools;

import com.github.luben.zstd.util.ZstdVersion;
import io.refold.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The run from which the launcher makes its class-data archive. It works in the folder it is given, and leaves Zstd's
 * native library there, so that later runs need not unpack it.
 */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] words) throws IOException, ClassNotFoundException {
        Path folder = Path.of(words[0]).toAbsolutePath();
        unpackZstd(folder.resolve("zstd"));
        Path archive = folder.resolve("rehearsal.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (int entry = 0; entry < 3; entry++) {
                zip.putNextEntry(new ZipEntry("entry" + entry));
                for (int line = 0; line < 2000; line++) {
                    zip.write(("<row>" + line * line % 977 + "</row>").getBytes(StandardCharsets.US_ASCII));
                }
            }
        }
        boolean success = Main.run(archive.toString())
                && Main.run("-df", archive + ".rfd")
                && Main.run("--check", archive.toString());
        loadOwnClasses();
        System.exit(success ? 0 : 1);
    }

    /** The formats that the rehearsal did not meet belong in the archive too. */
    private static void loadOwnClasses() throws IOException, ClassNotFoundException {
        try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
            for (String name : jar.stream().map(ZipEntry::getName).toList()) {
                if (name.startsWith("io/refold/") && name.endsWith(".class")) {
                    Class.forName(name.replace(".class", "").replace('/', '.'), false, Main.class.getClassLoader());
                }
            }
        }
    }

    private static void unpackZstd(Path target) throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String resource = "/" + (system.startsWith("mac") ? "darwin" : system) + "/" + System.getProperty("os.arch")
                + "/" + System.mapLibraryName("zstd-jni-" + ZstdVersion.VERSION);
        try (InputStream library = ZstdVersion.class.getResourceAsStream(resource)) {
            if (library != null) {
                Files.copy(library, target);
                System.load(target.toString());
                System.setProperty("ZstdNativePath", target.toString());
            }
        } catch (UnsatisfiedLinkError e) {
            // The cache may lie on a file system that runs no code.
            Files.delete(target);
        }
    }
}
