package io.refold.cli.tools;

import io.refold.cli.args.Arguments;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.args.UsageException;

/** Prints the JVM flags for a command line's {@code -M}, so that the launchers need no parser of their own. */
public final class HeapFlags {
    private HeapFlags() {}

    public static void main(String[] words) {
        try {
            MemoryLimit limit = new Arguments(words).memory();
            if (limit != null) {
                System.out.println(limit.jvmFlags());
            }
        } catch (UsageException e) {
            // The command itself will say so.
        }
    }
}
