package io.refold.cli.args;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The command line as Windows has it. {@code java.exe} narrows it to a code page, where a letter may become a similar
 * one, or a question mark that is then taken for a wildcard. Either can name another file.
 */
public final class WindowsWords {
    private static final List<String> BEFORE_THE_PROGRAM = List.of("-jar", "-m", "--module");

    /** As with {@code java.exe}, quotes keep a wildcard from being expanded. */
    record Word(String text, boolean isPattern) {}

    private WindowsWords() {}

    /** Returns the words of this process after the name of its program, whole, or as they are on other systems. */
    public static String[] recover(String[] narrowed, Class<?> main) {
        if (!System.getProperty("os.name").startsWith("Windows")) {
            return narrowed;
        }
        Optional<List<Word>> words = commandLine().flatMap(line -> afterProgram(split(line), main.getName()));
        if (words.isEmpty() && List.of(narrowed).contains(Flag.REMOVE.toString())) {
            throw new UsageException("--rm is refused, since Windows has not told us the names as they were typed");
        }
        return words.map(found ->
                        found.stream().flatMap(word -> expand(word).stream()).toArray(String[]::new))
                .orElse(narrowed);
    }

    /** Follows Microsoft's "Parsing C command-line arguments". */
    static List<Word> split(String line) {
        List<Word> words = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        boolean begun = false;
        boolean quoted = false;
        boolean isPattern = false;
        int backslashes = 0;
        for (int at = 0; at < line.length(); at++) {
            char next = line.charAt(at);
            if (!quoted && (next == ' ' || next == '\t')) {
                if (begun) {
                    words.add(new Word(text.toString(), isPattern));
                }
                text.setLength(0);
                begun = false;
                isPattern = false;
            } else if (next == '"') {
                begun = true;
                // Before a quote, two backslashes stand for one, and an odd one makes the quote a letter.
                text.setLength(text.length() - (backslashes + 1) / 2);
                if (backslashes % 2 == 1) {
                    text.append(next);
                } else if (quoted && line.startsWith("\"", at + 1)) {
                    text.append(next);
                    at++;
                } else {
                    quoted = !quoted;
                }
            } else {
                begun = true;
                text.append(next);
                isPattern |= !quoted && (next == '*' || next == '?');
            }
            backslashes = next == '\\' ? backslashes + 1 : 0;
        }
        if (begun) {
            words.add(new Word(text.toString(), isPattern));
        }
        return words;
    }

    static Optional<List<Word>> afterProgram(List<Word> words, String main) {
        for (int i = 1; i < words.size(); i++) {
            String text = words.get(i).text;
            if (text.equals(main) || text.endsWith("/" + main) || BEFORE_THE_PROGRAM.contains(words.get(i - 1).text)) {
                return Optional.of(words.subList(i + 1, words.size()));
            }
        }
        return Optional.empty();
    }

    /** Only the last part of a path is expanded, brackets mean themselves, and a pattern that finds nothing stays. */
    static List<String> expand(Word word) {
        if (!word.isPattern) {
            return List.of(word.text);
        }
        int cut =
                Math.max(Math.max(word.text.lastIndexOf('/'), word.text.lastIndexOf('\\')), word.text.indexOf(':')) + 1;
        String folder = word.text.substring(0, cut);
        String regex = word.text
                .substring(cut)
                .codePoints()
                .mapToObj(letter ->
                        letter == '*' ? ".*" : letter == '?' ? "." : Pattern.quote(Character.toString(letter)))
                .collect(Collectors.joining());
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
        List<String> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(Path.of(folder + "."))) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (pattern.matcher(name).matches()) {
                    // A file must not pass for an option.
                    found.add((folder.isEmpty() && name.startsWith("-") ? "./" : folder) + name);
                }
            }
        } catch (IOException | InvalidPathException | DirectoryIteratorException e) {
            return List.of(word.text);
        }
        found.sort(null);
        return found.isEmpty() ? List.of(word.text) : found;
    }

    private static Optional<String> commandLine() {
        try {
            return Optional.of(NativeLibrary.getInstance("kernel32")
                    .getFunction("GetCommandLineW")
                    .invokeString(new Object[0], true));
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }
}
