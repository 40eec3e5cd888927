package io.refold.cli.files;

import io.refold.container.files.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The names on the command line and in messages, also those whose bytes are no text in the locale's charset. */
public final class Names {
    public static final String SUFFIX = ".rfd";

    /** In a recovered word, a byte past ASCII is this lone surrogate plus its value. */
    private static final int RAW_BYTE = 0xDC00;

    /** What relative names start from: the empty path, unless the JVM has misread the working folder's name. */
    private static final Path HERE = workingFolder();

    private Names() {}

    /** Returns the command's words, with the bytes that the JVM could not decode, where the system still has them. */
    public static List<String> recover(String[] words) {
        List<String> result = new ArrayList<>(List.of(words));
        if (String.join("", words).indexOf(FileNames.LOST) < 0) {
            return result;
        }
        try {
            String[] raw = Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1)
                    .split("\0", -1);
            int first = raw.length - 1 - words.length;
            for (int i = 0; i < words.length && first > 0; i++) {
                if (words[i].indexOf(FileNames.LOST) >= 0) {
                    StringBuilder word = new StringBuilder();
                    raw[first + i]
                            .chars()
                            .forEach(octet -> word.append((char) (octet < 0x80 ? octet : RAW_BYTE + octet)));
                    result.set(i, word.toString());
                }
            }
            return result;
        } catch (IOException e) {
            return result;
        }
    }

    /** Turns a word from {@link #recover} into a path. */
    public static Path path(String word) {
        return path(HERE, word);
    }

    /** The same, for a word that starts from another folder. */
    public static Path path(Path base, String word) {
        if (!hasRawBytes(word)) {
            return base.resolve(word);
        }
        Path path = base.resolve(word.startsWith("/") ? "/" : "");
        for (String part : word.split("/", -1)) {
            StringBuilder escaped = new StringBuilder();
            part.chars()
                    .forEach(octet -> escaped.append('%').append(HexFormat.of().toHexDigits((byte) octet)));
            path = path.resolve(hasRawBytes(part) ? FileNames.unescape(escaped.toString()) : Path.of(part));
        }
        return path;
    }

    /** Returns a path's name for messages. */
    public static String show(Path path) {
        return asTyped(path).toString();
    }

    /** Returns a path without the working folder, if {@link #path} has put that before it. */
    static Path asTyped(Path path) {
        boolean under = HERE.isAbsolute() && path.startsWith(HERE) && !path.equals(HERE);
        return under ? path.subpath(HERE.getNameCount(), path.getNameCount()) : path;
    }

    /** Returns the folder that a path lies in. */
    public static Path folder(Path path) {
        return path.resolveSibling(".");
    }

    public static boolean isPacked(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(SUFFIX) && name.length() > SUFFIX.length();
    }

    /** The JVM resolves relative paths against the folder's name as it decoded it, which may be another folder's. */
    private static Path workingFolder() {
        String decoded = System.getProperty("user.dir");
        if (decoded.indexOf(FileNames.LOST) < 0 && decoded.indexOf('?') < 0) {
            return Path.of("");
        }
        try {
            return Path.of("/proc/self/cwd").toRealPath();
        } catch (IOException noProc) {
            return Path.of("");
        }
    }

    private static boolean hasRawBytes(String word) {
        for (int i = 0; i < word.length(); i += Character.charCount(word.codePointAt(i))) {
            if ((word.codePointAt(i) & ~0xFF) == RAW_BYTE) {
                return true;
            }
        }
        return false;
    }
}
