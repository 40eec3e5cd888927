package io.refold.cli.tools;

import io.refold.cli.Main;
import io.refold.cli.files.NativeLibrary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The run from which the launcher makes its class-data archive. It leaves the native libraries and the usual
 * memory flags in the folder it is given.
 */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] words) throws IOException, ClassNotFoundException {
        Path folder = Path.of(words[0]).toAbsolutePath();
        NativeLibrary.unpackAll(folder);
        System.setProperty("refold.cached", folder.toString());
        NativeLibrary.loadAll();
        Files.writeString(folder.resolve("memory"), MemoryFlags.usual() + "\n");
        Path archive = folder.resolve("rehearsal.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (int entry = 0; entry < 3; entry++) {
                zip.putNextEntry(new ZipEntry("entry" + entry));
                for (int line = 0; line < 2000; line++) {
                    zip.write(("<row>" + line * line % 977 + "</row>").getBytes(StandardCharsets.US_ASCII));
                }
            }
        }
        // Even a run that fails has loaded classes worth keeping.
        Main.run(archive.toString());
        Main.run("-df", archive + ".rfd");
        Main.run("--check", archive.toString());
        Main.run("-af", archive + ".rfd", archive.toString());
        Main.run("-a", "--base", archive + ".rfd", archive + ".next.rfd", archive.toString(), folder + "/memory");
        loadOwnClasses();
        System.exit(0);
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
}
