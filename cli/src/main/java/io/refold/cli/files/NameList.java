package io.refold.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import io.refold.archive.files.RawNames;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;

/** A file of names or patterns, as {@code find} or any editor writes it. */
public final class NameList {
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
    private static final List<String> UTF_16_MARKS = List.of("\u00ff\u00fe", "\u00fe\u00ff");

    private NameList() {}

    /** Returns the raw names in a file, or for {@code -} in standard input. Empty ones are left out. */
    public static List<String> read(String word, boolean zeroEnded) throws Failure {
        try {
            return parse(
                    word.equals(Inputs.STANDARD) ? System.in.readAllBytes() : Files.readAllBytes(Names.path(word)),
                    zeroEnded);
        } catch (IOException e) {
            throw new Failure(word, e);
        }
    }

    /** Drops the spaces and tabs that end a line, as tar does. */
    public static String trimEnd(String line) {
        int end = line.length();
        while (end > 0 && (line.charAt(end - 1) == ' ' || line.charAt(end - 1) == '\t')) {
            end--;
        }
        return line.substring(0, end);
    }

    static List<String> parse(byte[] bytes, boolean zeroEnded) throws IOException {
        String raw = new String(bytes, ISO_8859_1);
        if (zeroEnded) {
            return split(raw, "\0");
        } else if (UTF_16_MARKS.stream().anyMatch(raw::startsWith)) {
            raw = RawNames.raw(new String(bytes, UTF_16));
        } else if (raw.startsWith(UTF_8_MARK)) {
            raw = raw.substring(UTF_8_MARK.length());
        }
        if (raw.indexOf(0) >= 0) {
            // Taking it for lines would exclude nothing, and --rm would delete what was meant to stay.
            throw new IOException("holds zero bytes; save it as UTF-8 or, for --files-from, give --null");
        }
        // A carriage return ends a line by itself only where nothing else does.
        return split(raw, raw.indexOf('\n') >= 0 ? "\r*\n|\r$" : "\r");
    }

    private static List<String> split(String raw, String separator) {
        return Arrays.stream(raw.split(separator, -1))
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
