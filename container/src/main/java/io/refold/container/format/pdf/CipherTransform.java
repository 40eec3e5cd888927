package io.refold.container.format.pdf;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A piece of an encrypted PDF stream. The payload is its plain text. The recipe holds the very key that the cipher
 * takes, so restoring knows nothing of passwords or of how keys are derived.
 */
public final class CipherTransform implements Transform {
    public static final CipherTransform INSTANCE = new CipherTransform();
    public static final String FORMAT = "pdf-cipher";
    public static final int BLOCK = 16;

    /** Recipe: the cipher is AES in CBC mode, and not RC4. The coded bytes are the block before the first. */
    public static final int AES = 1;

    /** Recipe: an earlier step began the stream. RC4's key is then its whole state. */
    public static final int CONTINUES = 2;

    /** Recipe: the payload lacks the padding that fills its last block. */
    public static final int PADDED = 4;

    /** So much is encrypted at a time, which bounds both the copies and the wait for a cancellation. */
    private static final int PIECE = 1 << 15;

    private CipherTransform() {}

    /** Runs AES in CBC mode over whole blocks. */
    public static byte[] aes(int mode, byte[] key, Slice previousBlock, Slice input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
            cipher.init(mode, new SecretKeySpec(key, "AES"), new IvParameterSpec(previousBlock.toArray()));
            return cipher.doFinal(input.array(), input.offset(), input.length());
        } catch (GeneralSecurityException e) {
            throw new Refusal(Refusal.Kind.MISSING_CODEC, "this Java runtime refuses AES: " + e.getMessage());
        }
    }

    @Override
    public int id() {
        return 46;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int flags = flags(recipe);
        byte[] key = recipe.rest().toArray();
        boolean continues = (flags & CONTINUES) != 0;
        FixedSink sink = new FixedSink(output);
        if ((flags & AES) == 0) {
            require(continues ? key.length == Rc4.STATE_LENGTH : key.length > 0);
            Rc4 rc4 = continues ? Rc4.resume(key) : Rc4.start(key);
            for (ByteSource plain = new ByteSource(parts.payload()); plain.remaining() > 0; ) {
                parts.cancellation().check();
                sink.put(Slice.of(rc4.apply(plain.take(Math.min(plain.remaining(), PIECE)))));
            }
        } else {
            require((key.length == BLOCK || key.length == 2 * BLOCK)
                    && parts.coded().length() == BLOCK);
            sink.put(continues ? Slice.EMPTY : parts.coded());
            encryptBlocks(key, (flags & PADDED) != 0, parts, sink);
        }
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        ByteSource source = new ByteSource(recipe);
        int flags = flags(source);
        String cipher = (flags & AES) == 0 ? "RC4" : "AES-" + Byte.SIZE * source.remaining();
        return Description.corrected(FORMAT, cipher, (flags & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(AES | CONTINUES | PADDED, "cipher");
    }

    private static void encryptBlocks(byte[] key, boolean padded, Parts parts, FixedSink sink) {
        ByteSource plain = new ByteSource(parts.payload());
        Slice previousBlock = parts.coded();
        while (plain.remaining() > PIECE) {
            parts.cancellation().check();
            Slice blocks = Slice.of(aes(Cipher.ENCRYPT_MODE, key, previousBlock, plain.take(PIECE)));
            sink.put(blocks);
            previousBlock = blocks.from(PIECE - BLOCK);
        }
        Slice last = padded ? padded(plain.rest()) : plain.rest();
        require(last.length() % BLOCK == 0);
        sink.put(Slice.of(aes(Cipher.ENCRYPT_MODE, key, previousBlock, last)));
    }

    private static Slice padded(Slice plain) {
        int count = BLOCK - plain.length() % BLOCK;
        byte[] blocks = new byte[plain.length() + count];
        plain.copyTo(blocks, 0);
        Arrays.fill(blocks, plain.length(), blocks.length, (byte) count);
        return Slice.of(blocks);
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw Refusal.damaged("a cipher's key or blocks have the wrong length");
        }
    }
}
