package io.refold.core.model.general;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Block;
import io.refold.core.model.Model;
import io.refold.core.model.zlib.ZlibModel;

/** The model for encoders that no other knows: it guesses as zlib would at level 5, and pays for each miss. */
public final class GeneralModel implements Model {
    private final ZlibModel guesser = new ZlibModel();

    @Override
    public void begin(Channel channel, int parameters) {
        guesser.begin(channel, 5);
    }

    @Override
    public void codeBlock(Block block, int limit) {
        guesser.codeBlock(block, limit);
    }
}
