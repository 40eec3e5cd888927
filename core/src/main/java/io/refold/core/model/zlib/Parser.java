package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Token;

/**
 * One of the ways in which the zlib family chooses tokens. It lives for one run over one segment. It guesses a token at
 * a time and follows the real one, where {@code replay.Parser} plans whole steps and drops them at a miss; the two
 * recover differently, so neither can stand in for the other.
 */
abstract class Parser {
    final ZlibSettings settings;
    final byte[] text;
    final int maxDistance;
    /** Where the encoder's memory starts: at the stream's start, or at the last full flush. */
    int origin;

    Parser(ZlibSettings settings, Channel channel) {
        this.settings = settings;
        text = channel.text();
        maxDistance = settings.maxDistance();
    }

    /** Returns the encoder's token at a position, when it could see up to the limit. Positions only rise. */
    abstract int guess(int position, int limit);

    /** Learns the match that really stands at the position last guessed. */
    void took(int position, int length, int limit) {}

    /** Is told now and then how far the parse has come. */
    void reached(int position) {}

    void flushed(int position) {
        if (settings.flush() == ZlibSettings.FULL) {
            origin = position;
        }
    }

    /** Parses the history as the encoder would have, which leaves the chains close to what they were. */
    final void rehearse(int start) {
        int position = 0;
        while (position < start) {
            int length = Token.length(guess(position, start));
            if (length > 0) {
                took(position, length, start);
            }
            position += Math.max(1, length);
        }
    }
}
