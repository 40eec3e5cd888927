package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pdf.CipherTransform;
import io.refold.container.format.pdf.Rc4;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import javax.crypto.Cipher;
import org.jspecify.annotations.Nullable;

/** Decrypts a stream of known length into the open child layer, a segment a step. */
final class CipherReader implements Reader {
    private static final int BLOCK = CipherTransform.BLOCK;

    private final byte[] key;
    private final @Nullable Rc4 rc4;
    private long left;
    private boolean started;

    /** AES chains each block to this one. */
    private Slice previousBlock = Slice.EMPTY;

    CipherReader(boolean aes, byte[] key, long length) {
        this.key = key;
        rc4 = aes ? null : Rc4.start(key);
        left = length;
    }

    @Override
    public Progress read(Layer layer) {
        long wanted = Math.min(left, layer.settings().segmentSize() + 2L * BLOCK);
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        }
        int length = (int) Math.min(wanted, layer.available());
        length -= rc4 == null ? length % BLOCK : 0;
        if (length <= (rc4 == null && !started ? BLOCK : 0)) {
            return Progress.DONE;
        }
        left -= length;
        int flags = started ? CipherTransform.CONTINUES : 0;
        if (rc4 == null) {
            emitBlocks(layer, layer.peek(0, length), flags | CipherTransform.AES);
        } else {
            byte[] state = started ? rc4.state() : key;
            emit(layer, length, Slice.of(rc4.apply(layer.peek(0, length))), recipe(flags, state), Slice.EMPTY);
        }
        started = true;
        return Progress.AGAIN;
    }

    private void emitBlocks(Layer layer, Slice blocks, int flags) {
        Slice before = started ? previousBlock : blocks.slice(0, BLOCK);
        byte[] plain = CipherTransform.aes(Cipher.DECRYPT_MODE, key, before, blocks.from(started ? 0 : BLOCK));
        int padding = left < BLOCK ? padding(plain) : 0;
        Slice recipe = recipe(flags | (padding > 0 ? CipherTransform.PADDED : 0), key);
        emit(layer, blocks.length(), new Slice(plain, 0, plain.length - padding), recipe, before);
        previousBlock = blocks.from(blocks.length() - BLOCK);
    }

    /** Returns how many bytes pad the last block, or 0 unless each of them says so. */
    private static int padding(byte[] plain) {
        int count = plain[plain.length - 1];
        boolean sound = count > 0 && count <= BLOCK;
        for (int i = 1; sound && i <= count; i++) {
            sound = plain[plain.length - i] == count;
        }
        return sound ? count : 0;
    }

    private static Slice recipe(int flags, byte[] key) {
        return new ByteSink(1 + key.length).put(flags).put(Slice.of(key)).slice();
    }

    private static void emit(Layer layer, int length, Slice plain, Slice recipe, Slice coded) {
        layer.emit(length, plain, bench -> new Outcome.Unfolded(CipherTransform.INSTANCE, recipe, coded, 0));
    }
}
