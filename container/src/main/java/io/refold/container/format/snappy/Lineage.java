package io.refold.container.format.snappy;

/**
 * The releases of Google's Snappy that differ in what they write, by their number in a recipe. The ports to Java, Go and
 * Rust each write what one of them does. The parameters are from the history of github.com/google/snappy.
 */
public enum Lineage {
    V1_0("snappy 1.0", 15, 14, false, Hash.TOP_BITS),
    /** Also aircompressor. */
    V1_1_0("snappy 1.1.0", 16, 14, false, Hash.TOP_BITS),
    /** Also Go's snappy and Rust's snap. */
    V1_1_4("snappy 1.1.4", 16, 14, true, Hash.TOP_BITS),
    V1_1_9("snappy 1.1.9", 16, 14, true, Hash.MASKED),
    V1_1_10_CRC("snappy 1.1.10 crc", 16, 14, true, Hash.CRC),
    V1_2("snappy 1.2", 16, 15, true, Hash.MASKED),
    V1_2_CRC("snappy 1.2 crc", 16, 15, true, Hash.CRC);

    /** Which bits of a product pick a slot, or that the processor's CRC-32C instruction does. */
    enum Hash {
        TOP_BITS,
        MASKED,
        CRC
    }

    final String title;
    final int blockLength;
    final int maxTableBits;

    /** Whether the stride through bytes without matches grows with the bytes passed, and not with the probes made. */
    final boolean hastens;

    final Hash hash;

    Lineage(String title, int blockBits, int maxTableBits, boolean hastens, Hash hash) {
        this.title = title;
        blockLength = 1 << blockBits;
        this.maxTableBits = maxTableBits;
        this.hastens = hastens;
        this.hash = hash;
    }

    @SuppressWarnings("EnumOrdinal") // The order is frozen.
    public int number() {
        return ordinal();
    }
}
