package io.refold.spark;

import io.refold.BaseException;
import io.refold.Refold;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;

/** The job restores no file that needs a base, so it must not delete that base either. */
final class NeededBases {
    /** Holds a file's header, a frame's mark and the block that names the base. */
    private static final int START = 128;

    private NeededBases() {}

    /** Returns the hash of the base that a packed file needs, or an empty string. */
    static String of(Place packed) {
        try (InputStream in = packed.store().open(packed.path())) {
            Refold.restore(in.readNBytes(START));
            return "";
        } catch (IOException | RuntimeException e) {
            return e instanceof BaseException needs ? needs.neededHash().orElse("") : "";
        }
    }

    static boolean include(Set<String> hashes, Place packed) throws IOException {
        if (hashes.isEmpty()) {
            return false;
        }
        try (InputStream in = packed.store().open(packed.path())) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return hashes.contains(HexFormat.of().formatHex(digest.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
