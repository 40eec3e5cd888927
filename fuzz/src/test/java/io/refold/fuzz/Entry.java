package io.refold.fuzz;

import java.io.IOException;

/** What Jazzer calls. Its one argument names the target. */
public final class Entry {
    private static Target target;

    private Entry() {}

    public static void fuzzerInitialize(String[] arguments) {
        target = Target.named(arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        target.run(input);
    }
}
