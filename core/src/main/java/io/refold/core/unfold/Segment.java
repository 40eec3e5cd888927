package io.refold.core.unfold;

import io.refold.core.deflate.Block;
import io.refold.core.deflate.Parse;

/** A piece of a DEFLATE stream that can be unfolded and refolded alone. Immutable. */
public final class Segment {
    /** What follows a segment. */
    public enum Ending {
        /** The stream goes on. */
        MORE,
        /** The stream ends with this segment. */
        COMPLETE,
        /** The stream is truncated or damaged. The segment holds what was valid, possibly nothing. */
        BROKEN
    }

    private final Ending ending;
    private final Parse parse;
    private final byte[] text;
    private final int historyLength;
    private final int plainLength;
    private final int compressedLength;

    Segment(Ending ending, Parse parse, byte[] text, int historyLength, int plainLength, int compressedLength) {
        this.ending = ending;
        this.parse = parse;
        this.text = text;
        this.historyLength = historyLength;
        this.plainLength = plainLength;
        this.compressedLength = compressedLength;
    }

    public Ending ending() {
        return ending;
    }

    /** Returns the history, then the plain text, then some zeros. The caller must not change any of it. */
    public byte[] text() {
        return text;
    }

    /** Returns the length of the history: all the stream's earlier text, up to its dialect's window. */
    public int historyLength() {
        return historyLength;
    }

    public int plainLength() {
        return plainLength;
    }

    /** Returns how many whole bytes of input the segment stands for. A shared byte belongs to what follows. */
    public int compressedLength() {
        return compressedLength;
    }

    /** Returns how many literals and matches the segment has. */
    public int tokenCount() {
        int count = 0;
        for (Block block : parse.blocks) {
            count += block.tokenCount;
        }
        return count;
    }

    /** Tells whether a block has codes of its own, which chance hardly ever spells. */
    public boolean hasDynamicBlock() {
        for (Block block : parse.blocks) {
            if (block.type == Block.DYNAMIC) {
                return true;
            }
        }
        return false;
    }

    Parse parse() {
        return parse;
    }

    int end() {
        return historyLength + plainLength;
    }
}
