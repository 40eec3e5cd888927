package io.refold.cli.tools;

import io.refold.cli.args.Flag;
import io.refold.cli.args.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the man page and the shell completion. The build gives it the page's template, the version and a folder. */
public final class Manual {
    private Manual() {}

    public static void main(String[] words) throws IOException {
        StringBuilder options = new StringBuilder();
        for (Flag flag : Flag.values()) {
            String value = "=\\fI" + flag.valueLabel() + "\\fR";
            options.append(".TP\n\\fB")
                    .append(String.join("\\fR, \\fB", flag.spellings()))
                    .append("\\fR")
                    .append(
                            flag == Flag.SEEKABLE
                                    ? "[" + value + "]"
                                    : flag.valueLabel().isEmpty() ? "" : value)
                    .append('\n')
                    .append(flag.description())
                    .append('\n');
        }
        String page = Files.readString(Path.of(words[0]))
                .replace("@VERSION@", words[1])
                .replace("@OPTIONS@\n", options.toString().replace("-", "\\-"));
        Path folder = Files.createDirectories(Path.of(words[2]));
        Files.writeString(folder.resolve("refold.1"), page);
        Files.writeString(folder.resolve("completion"), AutoComplete.bash("refold", Syntax.commandLine()));
    }
}
