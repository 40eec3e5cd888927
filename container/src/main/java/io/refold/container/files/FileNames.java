package io.refold.container.files;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Works on names whose bytes may be no text. Strings lose such bytes, but a path keeps them, and its URI spells them out. */
public final class FileNames {
    /** What a string has in place of such a byte. */
    public static final char LOST = '\uFFFD';

    public static final String PARITY_SUFFIX = ".par2";

    private FileNames() {}

    /** Returns the bytes of a path's absolute name. */
    public static byte[] bytes(Path path) {
        return decode(path.toUri().getRawPath());
    }

    /** Returns the bytes of a file's name within its folder. */
    public static byte[] lastName(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.indexOf(LOST) < 0 ? name.getBytes(StandardCharsets.UTF_8) : decode(escapedName(file));
    }

    /** Returns the sibling whose name ends in {@code added} in place of {@code removed}. Both are plain ASCII. */
    public static Path changeSuffix(Path file, String removed, String added) {
        String name = String.valueOf(file.getFileName());
        boolean lossy = name.indexOf(LOST) >= 0;
        String whole = lossy ? escapedName(file) : name;
        String changed = whole.substring(0, whole.length() - removed.length()) + added;
        return lossy ? file.resolveSibling(unescape(changed)) : file.resolveSibling(changed);
    }

    /** Returns where a packed file's parity belongs. */
    public static Path parityOf(Path packed) {
        return changeSuffix(packed, "", PARITY_SUFFIX);
    }

    /** Returns the name within a folder that is spelt so in a URI. */
    public static Path unescape(String name) {
        return Path.of(URI.create("file:///" + name)).subpath(0, 1);
    }

    private static String escapedName(Path file) {
        String escaped = file.toUri().getRawPath();
        return escaped.substring(escaped.lastIndexOf('/') + 1);
    }

    private static byte[] decode(String escaped) {
        return URLDecoder.decode(escaped.replace("+", "%2B"), StandardCharsets.ISO_8859_1)
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
