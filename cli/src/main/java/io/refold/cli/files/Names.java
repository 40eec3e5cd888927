package io.refold.cli.files;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * File names, also those whose bytes are no text in the locale's charset. Strings lose such bytes, but a path keeps
 * them, and its URI spells them out.
 */
public final class Names {
    public static final String SUFFIX = ".rfd";

    private static final char LOST = '\uFFFD';

    /** In a recovered word, a byte past ASCII is this lone surrogate plus its value. */
    private static final int RAW_BYTE = 0xDC00;

    /** What relative names start from: the empty path, unless the JVM has misread the working folder's name. */
    private static final Path HERE = workingFolder();

    private Names() {}

    /** Returns the command's words, with the bytes that the JVM could not decode, where the system still has them. */
    public static List<String> recover(String[] words) {
        List<String> result = new ArrayList<>(List.of(words));
        if (String.join("", words).indexOf(LOST) < 0) {
            return result;
        }
        try {
            String[] raw = Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1)
                    .split("\0", -1);
            int first = raw.length - 1 - words.length;
            for (int i = 0; i < words.length && first > 0; i++) {
                if (words[i].indexOf(LOST) >= 0) {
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
            path = path.resolve(hasRawBytes(part) ? unescape(escaped.toString()) : Path.of(part));
        }
        return path;
    }

    /** Returns a path's name for messages. */
    public static String show(Path path) {
        boolean under = HERE.isAbsolute() && path.startsWith(HERE) && !path.equals(HERE);
        return (under ? path.subpath(HERE.getNameCount(), path.getNameCount()) : path).toString();
    }

    /** Returns the folder that a path lies in. */
    public static Path folder(Path path) {
        return path.resolveSibling(".");
    }

    /** Returns the bytes of a path's absolute name. */
    static byte[] bytes(Path path) {
        String escaped = path.toUri().getRawPath().replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
    }

    public static boolean isPacked(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(SUFFIX) && name.length() > SUFFIX.length();
    }

    /** Returns the sibling whose name ends in {@code added} in place of {@code removed}. Both are plain ASCII. */
    public static Path changeSuffix(Path file, String removed, String added) {
        String name = String.valueOf(file.getFileName());
        boolean lossy = name.indexOf(LOST) >= 0;
        if (lossy) {
            String escaped = file.toUri().getRawPath();
            name = escaped.substring(escaped.lastIndexOf('/') + 1);
        }
        String changed = name.substring(0, name.length() - removed.length()) + added;
        return file.resolveSibling(lossy ? unescape(changed) : Path.of(changed));
    }

    /** The JVM resolves relative paths against the folder's name as it decoded it, which may be another folder's. */
    private static Path workingFolder() {
        String decoded = System.getProperty("user.dir");
        if (decoded.indexOf(LOST) < 0 && decoded.indexOf('?') < 0) {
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

    private static Path unescape(String name) {
        return Path.of(URI.create("file:///" + name)).subpath(0, 1);
    }
}
