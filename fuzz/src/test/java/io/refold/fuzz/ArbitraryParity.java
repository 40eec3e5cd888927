package io.refold.fuzz;

import io.refold.Parity;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.container.bytes.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/**
 * With any bytes as its parity, a file is repaired to its very bytes, or is refused and left as it is. The packets'
 * hashes are mended first.
 */
final class ArbitraryParity {
    /** In the choice. Its other bits say how the file is damaged. */
    static final int RAW_HASHES = 128;

    private static final int HEADER = 64;
    private static final RefoldOptions LIMITS =
            RefoldOptions.fast().withThreads(1).withMemoryLimit(32 << 20);
    private static final byte[] PACKED = packedNoise();

    private ArbitraryParity() {}

    static byte[] seed() throws IOException {
        Path file = Files.write(Files.createTempDirectory("refold-fuzz").resolve("a.rfd"), PACKED);
        try {
            return Files.readAllBytes(Parity.write(file, 5, LIMITS));
        } finally {
            deleteFolderOf(file);
        }
    }

    static void check(int choice, byte[] parity) throws IOException {
        if ((choice & RAW_HASHES) == 0) {
            mendHashes(parity);
        }
        byte[] damaged = damaged(choice);
        Path file = Files.write(Files.createTempDirectory("refold-fuzz").resolve("a.rfd"), damaged);
        try {
            Files.write(file.resolveSibling("a.rfd.par2"), parity);
            boolean calledSound = Parity.check(file, LIMITS) == Parity.State.SOUND;
            byte[] expected = repairs(file) ? PACKED : damaged;
            if (!Arrays.equals(Files.readAllBytes(file), expected)) {
                throw new AssertionError("the file has other bytes than it should");
            } else if (calledSound && damaged.length == PACKED.length && !Arrays.equals(damaged, PACKED)) {
                throw new AssertionError("damage went unnoticed");
            }
        } finally {
            deleteFolderOf(file);
        }
    }

    private static boolean repairs(Path file) throws IOException {
        try {
            Parity.repair(file, LIMITS);
            return true;
        } catch (RefoldException refused) {
            return false;
        }
    }

    private static byte[] damaged(int choice) {
        int place = ((choice >> 2) & 31) * PACKED.length / 32;
        byte[] bytes = Arrays.copyOf(PACKED, (choice & 3) == 1 ? place : PACKED.length);
        if ((choice & 3) == 2) {
            Arrays.fill(bytes, place, Math.min(place + 3000, bytes.length), (byte) 0);
        } else if ((choice & 3) == 3) {
            bytes[place] ^= 1;
        }
        return bytes;
    }

    /** A packet has its length at 8, and at 16 the MD5 of all from 32. */
    private static void mendHashes(byte[] parity) {
        for (int at = 0; at <= parity.length - HEADER; ) {
            long length = Bytes.longLe(parity, at + 8);
            if (length < HEADER || length > parity.length - at) {
                return;
            }
            try {
                MessageDigest md5 = MessageDigest.getInstance("MD5");
                md5.update(parity, at + 32, (int) length - 32);
                md5.digest(parity, at + 16, 16);
            } catch (NoSuchAlgorithmException | DigestException e) {
                throw new AssertionError(e);
            }
            at += (int) length;
        }
    }

    private static byte[] packedNoise() {
        byte[] noise = new byte[9000];
        new Random(1).nextBytes(noise);
        return Refold.pack(noise, LIMITS);
    }

    private static void deleteFolderOf(Path file) throws IOException {
        try (Stream<Path> entries = Files.list(file.getParent())) {
            for (Path entry : entries.toList()) {
                Files.delete(entry);
            }
        }
        Files.delete(file.getParent());
    }
}
