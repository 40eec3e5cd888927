package io.refold.core;

/** A DEFLATE stream, or one chunk of it, as plain text and corrections. Its arrays belong to the caller. */
public final class Unfolded {
    private final byte[] plainText;
    private final byte[] corrections;
    private final int compressedLength;
    private final String encoder;

    Unfolded(byte[] plainText, byte[] corrections, int compressedLength, String encoder) {
        this.plainText = plainText;
        this.corrections = corrections;
        this.compressedLength = compressedLength;
        this.encoder = encoder;
    }

    /** Returns what inflating gives. */
    public byte[] plainText() {
        return plainText;
    }

    /** Returns what refolding needs besides the plain text. For zlib's defaults it is usually empty. */
    public byte[] corrections() {
        return corrections;
    }

    /** Returns how many bytes of the input this stands for, and refolding gives back. */
    public int compressedLength() {
        return compressedLength;
    }

    /** Names the encoder that fitted, such as "zlib 6" or "unknown". It is meant for people, and names may change. */
    public String encoder() {
        return encoder;
    }
}
