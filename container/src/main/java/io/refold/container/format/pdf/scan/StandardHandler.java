package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.CipherTransform;
import io.refold.container.format.pdf.Rc4;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;

/**
 * PDF's standard security handler, revisions 2 to 6, for the empty user password and no other. The algorithms are those
 * of ISO 32000-2, section 7.6.4.
 */
final class StandardHandler {
    /** What the empty password is padded to before revision 5. */
    private static final byte[] PADDING =
            HexFormat.of().parseHex("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a");

    private static final byte[] AES_SALT = Ascii.of("sAlT");
    private static final List<String> HASHES = List.of("SHA-256", "SHA-384", "SHA-512");
    private static final int BLOCK = CipherTransform.BLOCK;
    private static final int HASH_LENGTH = 32;
    private static final int SALT_LENGTH = 8;
    private static final Security UNKNOWN = new Security.Locked("encrypted in an unknown way", true);

    private StandardHandler() {}

    static Security open(Dictionary encrypt, byte[] fileId) {
        int version = encrypt.number("V", 0);
        int revision = encrypt.number("R", 0);
        List<String> method = version < 4 ? List.of("V2") : encrypt.names("CFM");
        if (!encrypt.has("Standard") || revision < 2 || revision > 6) {
            return UNKNOWN;
        } else if (version >= 4
                && (!encrypt.has("StmF") || encrypt.names("StmF").contains("Identity") || method.contains("None"))) {
            return Security.NONE;
        }
        boolean hidesMetadata = revision < 4 || !encrypt.isFalse("EncryptMetadata");
        try {
            byte[] key = revision < 5 ? olderKey(encrypt, fileId, hidesMetadata) : newerKey(encrypt, revision);
            return key.length == 0
                    ? new Security.Locked("encrypted with a password", true)
                    : new Security.Open(!method.contains("V2"), Slice.of(key), hidesMetadata);
        } catch (Refusal e) {
            return new Security.Locked("encrypted in a way that this Java runtime refuses", true);
        }
    }

    /** Returns the key of one object's stream. */
    static byte[] objectKey(Security.Open security, int number, int generation) {
        Slice key = security.fileKey();
        if (key.length() > BLOCK) {
            return key.toArray();
        }
        ByteSink input = new ByteSink().put(key).put(number).put(number >> 8).put(number >> 16);
        input.put(generation).put(generation >> 8).put(security.aes() ? Slice.of(AES_SALT) : Slice.EMPTY);
        return Arrays.copyOf(hash("MD5", input.toArray()), security.aes() ? BLOCK : Math.min(key.length() + 5, BLOCK));
    }

    /** Returns the file's key, or no bytes if the password is not empty. */
    private static byte[] olderKey(Dictionary encrypt, byte[] fileId, boolean hidesMetadata) {
        boolean strengthened = encrypt.number("R", 0) > 2;
        int bits = encrypt.number("V", 0) >= 4 ? 128 : strengthened ? encrypt.number("Length", 40) : 40;
        int length = Math.max(5, Math.min(bits < 40 ? bits : bits / Byte.SIZE, BLOCK));
        ByteSink input = new ByteSink().put(Slice.of(PADDING));
        input.put(Slice.of(Arrays.copyOf(encrypt.string("O"), HASH_LENGTH))).putIntLe(encrypt.wrapped("P"));
        input.put(Slice.of(fileId));
        byte[] key = (hidesMetadata ? input : input.putIntLe(-1)).toArray();
        for (int round = 0; round <= (strengthened ? 50 : 0); round++) {
            key = Arrays.copyOf(hash("MD5", key), length);
        }
        byte[] proof = strengthened
                ? hash(
                        "MD5",
                        new ByteSink()
                                .put(Slice.of(PADDING))
                                .put(Slice.of(fileId))
                                .toArray())
                : PADDING;
        for (int round = 0; round < (strengthened ? 20 : 1); round++) {
            byte[] varied = key.clone();
            for (int i = 0; i < varied.length; i++) {
                varied[i] = (byte) (varied[i] ^ round);
            }
            proof = Rc4.start(varied).apply(Slice.of(proof));
        }
        byte[] user = encrypt.string("U");
        return Bytes.startsWith(user, 0, user.length, proof) ? key : new byte[0];
    }

    private static byte[] newerKey(Dictionary encrypt, int revision) {
        Slice user = Slice.of(encrypt.string("U"));
        Slice wrappedKey = Slice.of(encrypt.string("UE"));
        if (user.length() < HASH_LENGTH + 2 * SALT_LENGTH
                || wrappedKey.length() < HASH_LENGTH
                || !Slice.of(stretch(user.slice(HASH_LENGTH, SALT_LENGTH), revision))
                        .sameBytes(user.slice(0, HASH_LENGTH))) {
            return new byte[0];
        }
        byte[] outerKey = stretch(user.slice(HASH_LENGTH + SALT_LENGTH, SALT_LENGTH), revision);
        return CipherTransform.aes(
                Cipher.DECRYPT_MODE, outerKey, Slice.of(new byte[BLOCK]), wrappedKey.slice(0, HASH_LENGTH));
    }

    /** Hashes the empty password with a salt. Revision 6 goes on for 64 rounds or more, but never for 288. */
    private static byte[] stretch(Slice salt, int revision) {
        byte[] hash = hash(HASHES.get(0), salt.toArray());
        for (int rounds = 0, last = 0; revision == 6 && (rounds < 64 || last > rounds - 32); rounds++) {
            ByteSink repeated = new ByteSink(64 * hash.length);
            for (int i = 0; i < 64; i++) {
                repeated.put(hash, 0, hash.length);
            }
            byte[] encrypted = CipherTransform.aes(
                    Cipher.ENCRYPT_MODE, Arrays.copyOf(hash, BLOCK), new Slice(hash, BLOCK, BLOCK), repeated.slice());
            // As 256 leaves 1 when divided by 3, the first block leaves what the sum of its bytes does.
            int sum = 0;
            for (int i = 0; i < BLOCK; i++) {
                sum += encrypted[i] & 0xFF;
            }
            hash = hash(HASHES.get(sum % HASHES.size()), encrypted);
            last = encrypted[encrypted.length - 1] & 0xFF;
        }
        return Arrays.copyOf(hash, HASH_LENGTH);
    }

    private static byte[] hash(String algorithm, byte[] input) {
        try {
            return MessageDigest.getInstance(algorithm).digest(input);
        } catch (GeneralSecurityException e) {
            throw new Refusal(Refusal.Kind.MISSING_CODEC, algorithm);
        }
    }
}
