package io.refold.cli;

import io.refold.cli.archive.Creation;
import io.refold.cli.archive.Differences;
import io.refold.cli.archive.Extraction;
import io.refold.cli.archive.MemberList;
import io.refold.cli.archive.Search;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.Mode;
import io.refold.cli.args.Syntax;
import io.refold.cli.args.UsageException;
import io.refold.cli.args.WindowsWords;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.NativeLibrary;
import io.refold.cli.job.Batch;
import io.refold.cli.job.Check;
import io.refold.cli.job.Conversion;
import io.refold.cli.job.Estimate;
import io.refold.cli.job.Listing;
import io.refold.cli.job.Repairs;
import io.refold.cli.serve.Server;
import io.refold.cli.show.Console;
import io.refold.cli.show.Json;
import io.refold.container.files.Draft;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The refold command. It exits with 0 for success and 1 for any error. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        // Libraries print stack traces of their own. Our data and messages go straight to the descriptors.
        PrintStream silence = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        System.setOut(silence);
        System.setErr(silence);
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> Console.error(Failure.reason(thrown)));
        Runtime.getRuntime().addShutdownHook(new Thread(Draft::abandonAll));
        NativeLibrary.loadAll();
        try {
            System.exit(run(WindowsWords.recover(words, Main.class)) ? 0 : 1);
        } catch (UsageException e) {
            Console.error(String.valueOf(e.getMessage()));
            System.exit(1);
        }
    }

    /** Does what the command line asks, and tells whether all went well. */
    public static boolean run(String... words) {
        try {
            Arguments arguments = new Arguments(words);
            if (arguments.has(Flag.HELP)) {
                Console.print(Syntax.help());
                return true;
            } else if (arguments.has(Flag.VERSION)) {
                Console.print("refold " + Syntax.version());
                return true;
            }
            return run(arguments);
        } catch (UsageException e) {
            Console.error(e.getMessage() + " (see refold --help)");
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!Failure.isClosedPipe(e)) {
                Console.error(Failure.reason(e));
            }
        }
        return false;
    }

    private static boolean run(Arguments arguments) {
        Console.setQuiet(arguments.has(Flag.QUIET));
        if (arguments.has(Flag.SERVE)) {
            return Server.run(arguments.budget(), arguments.threads());
        }
        try {
            arguments.loadExclusions();
            arguments.loadBase();
        } catch (Failure e) {
            Console.error(Failure.reason(e));
            if (arguments.has(Flag.JSON)) {
                Json.printRefusal(arguments.paths().get(0), Failure.reason(e), arguments.mode() == Mode.ARCHIVE);
            }
            return false;
        }
        if (arguments.mode() == Mode.ARCHIVE) {
            return new Creation(arguments).run();
        } else if (arguments.mode() == Mode.EXTRACT) {
            return new Extraction(arguments).run();
        } else if (arguments.mode() == Mode.COMPARE) {
            return Differences.show(arguments);
        } else if (arguments.mode() == Mode.LIST) {
            return Search.show(arguments).orElseGet(() -> runOnEachFile(arguments));
        }
        return runOnEachFile(arguments);
    }

    private static boolean runOnEachFile(Arguments arguments) {
        List<Input> inputs =
                Inputs.find(arguments.paths(), arguments.selection(), arguments.exclusions(), Console::warning);
        Batch batch = new Batch(arguments, inputs);
        return switch (arguments.mode()) {
            case CHECK -> batch.run(new Check(arguments));
            case REPAIR -> batch.run(new Repairs(arguments, inputs));
            case ESTIMATE -> Estimate.show(arguments, inputs);
            case LIST -> MemberList.show(arguments, inputs).orElseGet(() -> batch.run(new Listing(arguments)));
            default -> new Conversion(arguments, inputs).runIn(batch);
        };
    }
}
