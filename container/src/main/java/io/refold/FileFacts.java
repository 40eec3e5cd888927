package io.refold;

import io.refold.container.seek.Framing;
import java.util.List;

/**
 * What the framing of a packed file says about it. Concatenated files count as one, as they do when they are restored.
 * Immutable.
 *
 * @see Refold#readFacts
 */
public final class FileFacts {
    private final Framing.Facts facts;

    FileFacts(Framing.Facts facts) {
        this.facts = facts;
    }

    /** {@return how many bytes the original has} */
    public long originalLength() {
        return facts.originalLength();
    }

    /** {@return the original's CRC-32, as {@link java.util.zip.CRC32#getValue} gives it} */
    public long crc32() {
        return Integer.toUnsignedLong(facts.crc());
    }

    /** {@return whether it has the index that {@link Refold#openSeekable} needs} */
    public boolean isSeekable() {
        return facts.seekable();
    }

    /** {@return the {@link RefoldBase#hash} of the base that it needs, if any; only concatenated files name more} */
    public List<String> baseHashes() {
        return facts.baseHashes();
    }
}
