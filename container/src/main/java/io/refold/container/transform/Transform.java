package io.refold.container.transform;

import io.refold.container.bytes.Slice;

/**
 * The restoring half of a reversible transform. Everything it does is part of the format: once released, an
 * improvement is a new transform with a new id.
 */
public interface Transform {
    /** The number that stands for this transform in packed files. */
    int id();

    /**
     * Fills all of {@code output} with the original bytes. It runs on any thread, on parts that cannot be trusted.
     *
     * @throws Refusal if the parts are damaged, too new or over the memory limit
     */
    void fold(Parts parts, byte[] output);

    /** Says cheaply what a step is, for listings and statistics. */
    Description describe(Slice recipe, Slice coded);

    /** Tells whether {@link #fold} reads the ledger, and so has to wait until all earlier steps are noted. */
    default boolean readsLedger() {
        return false;
    }

    /** Tells whether {@link #fold} reads columns, and so has to wait for the block's previous step that does. */
    default boolean readsColumns() {
        return false;
    }

    /** Notes what later steps may be predicted from. Called for each step in order, in both directions. */
    default void note(Ledger ledger, Slice recipe, Slice original) {}
}
