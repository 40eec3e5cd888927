package io.refold.archive.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Names of any bytes. A <em>raw</em> name has a char for each byte. Its <em>text</em> is those bytes as UTF-8, in which
 * a byte that does not decode is the lone surrogate U+DC00 plus its value.
 *
 * <p>A Unix path keeps its bytes whatever the locale, but only its URI shows them.
 */
public final class RawNames {
    private static final int ESCAPE = 0xDC00;

    private RawNames() {}

    public static String text(String raw) {
        if (isAscii(raw)) {
            return raw;
        }
        ByteBuffer bytes = ByteBuffer.wrap(raw.getBytes(ISO_8859_1));
        CharBuffer text = CharBuffer.allocate(raw.length());
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(bytes, text, true).isError()) {
            text.put((char) (ESCAPE + (bytes.get() & 0xFF)));
        }
        return text.flip().toString();
    }

    public static String raw(String text) {
        StringBuilder raw = new StringBuilder();
        text.codePoints()
                .forEach(character -> raw.append(
                        (character & ~0xFF) == ESCAPE
                                ? Character.toString(character & 0xFF)
                                : new String(Character.toString(character).getBytes(UTF_8), ISO_8859_1)));
        return raw.toString();
    }

    /** Returns the raw name of a path, with slashes between its parts. */
    public static String of(Path path) {
        String text = path.toString();
        if (!Status.isUnix(path.getFileSystem())) {
            return raw(text.replace(path.getFileSystem().getSeparator(), "/"));
        } else if (isAscii(text)) {
            return text;
        }
        String escaped = path.getFileSystem().getPath("/").resolve(path).toUri().getRawPath();
        String raw = URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1);
        boolean slashAdded = raw.endsWith("/") && !text.endsWith("/");
        return raw.substring(path.isAbsolute() ? 0 : 1, raw.length() - (slashAdded ? 1 : 0));
    }

    /**
     * Returns the path with these very bytes, even a last or a doubled slash, as in a link's target.
     *
     * @throws IllegalArgumentException if the file system has no such name
     */
    public static Path path(FileSystem system, String raw) {
        if (!Status.isUnix(system)) {
            return system.getPath(text(raw));
        } else if (isAscii(raw) && !raw.endsWith("/") && !raw.contains("//")) {
            return system.getPath(raw);
        }
        // Every way to parse a name drops doubled slashes, but resolving against a last slash makes them.
        String[] pieces = raw.split("(?<=[^/]/)/+(?=[^/])", -1);
        Path path = piece(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
            path = path.resolve(piece(pieces[i]));
        }
        return path;
    }

    private static Path piece(String raw) {
        boolean absolute = raw.startsWith("/");
        String escaped = HexFormat.of()
                .withPrefix("%")
                .formatHex(raw.substring(absolute ? 1 : 0).getBytes(ISO_8859_1));
        Path path = Path.of(URI.create("file:///" + escaped));
        return absolute ? path : path.subpath(0, path.getNameCount());
    }

    private static boolean isAscii(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
