package io.refold.cli.tools;

import io.refold.cli.args.Flag;
import io.refold.cli.files.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/**
 * Makes what the release archive holds beside the jar: the man page, the shell completion, and the native libraries for the
 * common Linux machines. The build gives it the templates' folder, the version and the build's folder.
 */
public final class Release {
    private Release() {}

    public static void main(String[] words) throws IOException {
        Path templates = Path.of(words[0]);
        Path manual = Files.createDirectories(Path.of(words[2], "manual"));
        Files.writeString(
                manual.resolve("refold.1"),
                Files.readString(templates.resolve("refold.1.in"))
                        .replace("@VERSION@", words[1])
                        .replace("@OPTIONS@\n", describedOptions()));
        Files.writeString(
                manual.resolve("completion"),
                Files.readString(templates.resolve("completion.in")).replace("@OPTIONS@", spellings()));
        for (String architecture : List.of("amd64", "aarch64")) {
            NativeLibrary.unpackAll("linux", architecture, Path.of(words[2], "native"));
        }
    }

    private static String describedOptions() {
        StringBuilder options = new StringBuilder();
        for (Flag flag : Flag.values()) {
            String value = flag.valueLabel().isEmpty() ? "" : "=\\fI" + flag.valueLabel() + "\\fR";
            options.append(flag.heading().isEmpty() ? "" : ".SS " + flag.heading() + "\n");
            options.append(".TP\n\\fB")
                    .append(String.join("\\fR, \\fB", flag.spellings()))
                    .append("\\fR")
                    .append(flag.impliedValue().isEmpty() ? value : "[" + value + "]")
                    .append('\n')
                    .append(flag.description())
                    .append('\n');
        }
        return options.toString().replace("-", "\\-");
    }

    private static String spellings() {
        StringJoiner all = new StringJoiner(" ");
        for (Flag flag : Flag.values()) {
            all.add(String.join(" ", flag.spellings()));
        }
        return all.toString();
    }
}
