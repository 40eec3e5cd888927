package io.refold.cli.show;

import io.refold.cli.files.Failure;
import io.refold.cli.files.Output;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Reports go to standard output, and messages to standard error, where a progress bar makes way for both. */
public final class Console {
    public static final int IN = 0;
    public static final int OUT = 1;
    static final int ERROR = 2;

    private static final Charset CHARSET = charset();
    private static final Output REPORTS = Output.standard();
    private static final OutputStream MESSAGES = new FileOutputStream(FileDescriptor.err);

    private static boolean quiet;
    private static String bar = "";

    private Console() {}

    /** Java cannot ask about each stream, so the launcher lists those that are terminals. */
    public static boolean isTerminal(int descriptor) {
        String terminals = System.getProperty("refold.terminals");
        return terminals == null ? isInteractive() : terminals.contains(Integer.toString(descriptor));
    }

    public static synchronized void setQuiet(boolean quiet) {
        Console.quiet = quiet;
    }

    /** Prints lines that are already {@link Text#plain}. */
    public static void print(String lines) {
        byte[] bytes = (lines + System.lineSeparator()).getBytes(CHARSET);
        print(bytes, 0, bytes.length);
    }

    public static synchronized void note(String message) {
        if (!quiet) {
            message(message);
        }
    }

    public static void warning(String message) {
        note("refold: warning: " + message);
    }

    public static synchronized void error(String message) {
        message("refold: " + message);
    }

    static synchronized void print(byte[] bytes, int offset, int length) {
        eraseBar();
        try {
            REPORTS.write(bytes, offset, length);
        } catch (Failure e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean canShow(String text) {
        return CHARSET.newEncoder().canEncode(text);
    }

    static synchronized void drawBar(String line) {
        bar = line;
        write("\r" + line);
    }

    static synchronized void eraseBar() {
        if (!bar.isEmpty()) {
            write("\r" + " ".repeat(bar.length()) + "\r");
            bar = "";
        }
    }

    /** From Java 22 there may be a console without a terminal, and a method to tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isInteractive() {
        Object console = System.console();
        try {
            return console != null
                    && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    private static void message(String line) {
        eraseBar();
        write(Text.plain(line) + System.lineSeparator());
    }

    private static void write(String text) {
        try {
            MESSAGES.write(text.getBytes(CHARSET));
        } catch (IOException e) {
            // There is nowhere left to say so.
        }
    }

    /** The C locale counts as UTF-8, which is what its terminals and file names nearly always are. */
    private static Charset charset() {
        String name = System.getProperty("stdout.encoding", System.getProperty("native.encoding", "UTF-8"));
        Charset charset = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
    }
}
