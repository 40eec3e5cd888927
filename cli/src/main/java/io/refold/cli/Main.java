package io.refold.cli;

import io.refold.Refold;
import io.refold.RefoldOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The refold command. */
@Command(name = "refold", mixinStandardHelpOptions = true, version = "refold 1.0.0")
public final class Main implements Runnable {
    @Option(names = "-d")
    boolean restore;

    @Option(names = "-r")
    boolean recurse;

    @Option(names = "-q")
    boolean quiet;

    @Option(names = "-0")
    boolean unfoldOnly;

    @Option(names = "--best")
    boolean best;

    @Option(names = "--check")
    boolean check;

    @Option(names = "--no-verify")
    boolean noVerify;

    @Parameters
    List<Path> paths = new ArrayList<>();

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args) == 0 ? 0 : 1);
    }

    @Override
    public void run() {
        for (Path path : paths) {
            try (Stream<Path> files = Files.walk(path, recurse || check ? Integer.MAX_VALUE : 0)) {
                files
                        .filter(file ->
                                Files.isRegularFile(file) && file.toString().endsWith(".rfd") == restore)
                        .toList()
                        .parallelStream()
                        .forEach(this::process);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void process(Path file) {
        RefoldOptions options = (best ? RefoldOptions.best() : RefoldOptions.defaults()).withVerification(!noVerify);
        String name = file.toString();
        try {
            byte[] in = Files.readAllBytes(file);
            byte[] out = restore ? Refold.restore(in) : Refold.pack(in, unfoldOnly ? options.withLevel(0) : options);
            if (!check) {
                Files.write(
                        Path.of(restore ? name.substring(0, name.length() - 4) : name + ".rfd"),
                        out,
                        StandardOpenOption.CREATE_NEW);
            } else if (!Arrays.equals(in, Refold.restore(out))) {
                throw new IOException("mismatch");
            }
            if (!quiet) {
                System.err.println(name + ": " + in.length + " -> " + out.length);
            }
        } catch (IOException | RuntimeException e) {
            throw new IllegalStateException(name, e);
        }
    }
}
