package io.refold.fuzz;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** Any bytes must come back, without growing, and without packing having had to fall back. */
final class PackRoundTrip {
    /** Level 0 keeps every step, so that all that a parser makes is restored. The others reach each image codec. */
    private static final int[] LEVELS = {0, 0, 0, 1, 4, 7, 10};

    /** The choice of the lowest of these levels that rewrites classes, fonts and numbers. */
    static final int REWRITING = 4;

    private PackRoundTrip() {}

    static void checkParser(int choice, byte[] original) throws IOException {
        RefoldOptions strongest = (choice & 16) == 0 ? RefoldOptions.best() : RefoldOptions.ultra();
        RefoldOptions options =
                (choice & 7) == 7 ? strongest : RefoldOptions.defaults().withLevel(LEVELS[choice & 7]);
        check(original, options.withWebp((choice & 8) != 0));
    }

    static void checkWithAnyOptions(int choice, byte[] original) throws IOException {
        int level = choice & 3;
        boolean seekable = (choice & 4) != 0;
        RefoldOptions options =
                level == 3 ? RefoldOptions.best() : RefoldOptions.defaults().withLevel(level);
        int length =
                check(original, options.withSeekable(seekable ? 64 << 10 : 0).withMaxDepth(8 >> ((choice >> 3) & 3)));
        if (level > 0 && !seekable && length > 24 + original.length * 1.0001) {
            throw new AssertionError(original.length + " bytes grew to " + length);
        }
    }

    private static int check(byte[] original, RefoldOptions chosen) throws IOException {
        RefoldOptions options = chosen.withThreads(1)
                .withSegmentSize(64 << 10)
                .withBlockSize(256 << 10)
                .withMaxUnfoldedSize(150_000)
                .withMemoryLimit(64 << 20);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        RefoldOutputStream out = new RefoldOutputStream(packed, options);
        try (out) {
            out.write(original);
        }
        if (out.statistics().verificationFailures() > 0) {
            throw new AssertionError("packing fell back: " + out.statistics());
        } else if (!Arrays.equals(Refold.restore(packed.toByteArray(), options), original)) {
            throw new AssertionError("other bytes came back");
        }
        return packed.size();
    }
}
