package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Slice;

/** What is known of how a PDF's streams are encrypted. */
sealed interface Security {
    Security NONE = new Plain();
    Security SWITCHED_OFF = new Locked("looks encrypted, and decrypting is switched off", false);

    /** The streams are not encrypted. */
    record Plain() implements Security {}

    /**
     * They stay as they are.
     *
     * @param certain whether the file says that it is encrypted, and does not merely look so
     */
    record Locked(String reason, boolean certain) implements Security {}

    /**
     * The empty password has opened them.
     *
     * @param hidesMetadata whether metadata streams are encrypted too
     */
    record Open(boolean aes, Slice fileKey, boolean hidesMetadata) implements Security {}
}
