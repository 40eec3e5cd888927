package io.refold.core.model;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Block;

/**
 * Predicts what one family of encoders does. The same code runs in both directions, so it is part of the format: it
 * may depend on nothing but the text, its parameters and what it has coded so far. It must cope with any valid stream.
 *
 * <p>An instance is reused, and may be abandoned by an exception at any point.
 */
public interface Model {
    /** Starts a segment, forgetting all else. Unknown parameters fail {@code CorruptException.checkParameters}. */
    void begin(Channel channel, int parameters);

    /**
     * Codes the tokens, the type and the header of a Huffman block of at least one token, in any order. The block
     * starts at {@code block.start} and ends at or before {@code limit}, the next flush or the end of the text.
     *
     * <p>When unfolding the block is complete and must not be changed. When refolding this fills in its end, type,
     * header, token count and tokens, for which there is room.
     */
    void codeBlock(Block block, int limit);

    /** Learns that the text {@code [start, end)} went into a stored block. */
    default void stored(int start, int end, int limit) {}

    /** Returns whether the encoder writes empty blocks without being flushed, so that they limit nothing. */
    default boolean padsBlocks() {
        return false;
    }

    /** Learns that the encoder was flushed at a position after the stream's start and before the text's end. */
    default void flushed(int position) {}
}
