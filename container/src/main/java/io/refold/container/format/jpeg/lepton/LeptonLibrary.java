package io.refold.container.format.jpeg.lepton;

/** What the optional Lepton module provides. Implementations are thread-safe and work on the calling thread. */
public interface LeptonLibrary {
    /** Returns a Lepton file, or no bytes if Lepton refuses the image or cannot make it smaller. */
    byte[] encode(byte[] jpeg);

    /** Returns the JPEG in an untrusted Lepton file, or no bytes if it is damaged or exceeds one of the limits. */
    byte[] decode(byte[] lepton, int maxLength, int maxWidth, int maxHeight);
}
