package io.refold.container.format.font.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.Type1Ciphers;
import io.refold.container.format.font.Type1Transform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Decrypts the private part of a Type 1 font, which ends with the word "closefile". */
final class EexecReader implements Reader {
    private static final byte[] PRIVATE = Ascii.of("/Private");
    private static final byte[] LAST_WORD = Ascii.of("closefile");
    private static final byte[] PLAIN_CHARSTRINGS = Ascii.of("/lenIV -1");
    private static final int PROBE = 2 << 10;

    @Override
    public Progress read(Layer layer) {
        int most = 2 * layer.settings().segmentSize();
        if (layer.shouldWaitFor(most)) {
            return Progress.STARVED;
        }
        Slice cipher = layer.peek(0, Math.min(layer.available(), most));
        byte[] plain = decrypt(cipher, PROBE);
        if (Ascii.find(plain, 0, plain.length, PRIVATE) < 0) {
            layer.waste(plain.length);
            return Progress.DONE;
        }
        int lastWord = Ascii.find(plain, 0, plain.length, LAST_WORD);
        while (lastWord < 0 && plain.length < cipher.length()) {
            plain = decrypt(cipher, 4L * plain.length);
            lastWord = Ascii.find(plain, 0, plain.length, LAST_WORD);
        }
        if (lastWord < 0) {
            layer.waste(plain.length);
            return Progress.DONE;
        }
        int length = Ascii.skipSpaces(plain, lastWord + LAST_WORD.length, plain.length);
        boolean charstrings = Ascii.find(plain, 0, Math.min(length, PROBE), PLAIN_CHARSTRINGS) < 0;
        if (charstrings) {
            Type1Ciphers.applyToCharstrings(plain, length, false);
        }
        byte[] recipe = {(byte) (charstrings ? 1 : 0)};
        layer.openChild(charstrings ? new Type1Outlines() : null);
        layer.emit(
                length,
                new Slice(plain, 0, length),
                bench -> Outcome.unfolded(Type1Transform.INSTANCE, recipe, new byte[0]));
        return Progress.DONE;
    }

    private static byte[] decrypt(Slice cipher, long most) {
        byte[] plain = cipher.slice(0, (int) Math.min(cipher.length(), most)).toArray();
        Type1Ciphers.apply(plain, 0, plain.length, Type1Ciphers.EEXEC_KEY, false);
        return plain;
    }
}
