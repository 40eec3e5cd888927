package io.refold.container.format.pdf;

import io.refold.container.bytes.Slice;

/** The RC4 stream cipher. The JDK's cannot hand over its state, which each step of a long stream begins from. */
public final class Rc4 {
    private static final int SIZE = 256;

    /** The permutation, and then the two indexes. */
    static final int STATE_LENGTH = SIZE + 2;

    private final byte[] state;

    private Rc4(byte[] state) {
        this.state = state;
    }

    public static Rc4 start(byte[] key) {
        byte[] state = new byte[STATE_LENGTH];
        for (int i = 0; i < SIZE; i++) {
            state[i] = (byte) i;
        }
        for (int i = 0, j = 0; i < SIZE; i++) {
            byte moved = state[i];
            j = (j + moved + key[i % key.length]) & 0xFF;
            state[i] = state[j];
            state[j] = moved;
        }
        return new Rc4(state);
    }

    static Rc4 resume(byte[] state) {
        assert state.length == STATE_LENGTH;
        return new Rc4(state.clone());
    }

    public byte[] state() {
        return state.clone();
    }

    /** Encrypts or decrypts the next bytes. */
    public byte[] apply(Slice input) {
        byte[] output = input.toArray();
        int i = state[SIZE] & 0xFF;
        int j = state[SIZE + 1] & 0xFF;
        for (int at = 0; at < output.length; at++) {
            i = (i + 1) & 0xFF;
            byte first = state[i];
            j = (j + first) & 0xFF;
            byte second = state[j];
            state[i] = second;
            state[j] = first;
            output[at] = (byte) (output[at] ^ state[(first + second) & 0xFF]);
        }
        state[SIZE] = (byte) i;
        state[SIZE + 1] = (byte) j;
        return output;
    }
}
