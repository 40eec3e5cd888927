package io.refold.core.model.replay;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Token;

/**
 * Replays how an encoder turns text into tokens, one step at a time. A step is some literals and then perhaps a match.
 * Positions are asked for in rising order, each where the real token before it ended.
 */
public abstract class Parser {
    protected byte[] text = new byte[0];

    private Channel channel = new Channel();
    private int matchStart;
    private int stepEnd;
    private int distance;
    private int heldPosition;
    private int held;

    /** Works out the step that starts at a position, and passes it to one of the {@code expect} methods. */
    protected abstract void plan(int position, int limit);

    /** Learns that the real token at a position was not the one guessed. The rest of the step is dropped already. */
    protected void recover(int position, int token) {}

    /** Learns that {@code [start, end)} was stored. Enough as it is where the tables do not depend on the tokens. */
    public void skip(int start, int end, int limit) {
        dropStep();
    }

    /** Learns that the encoder was flushed. */
    public void flushed(int position) {}

    public final int guess(int position, int limit) {
        if (position >= stepEnd) {
            plan(position, limit);
        }
        if (position < matchStart) {
            return Token.literal(text, position);
        }
        int length = stepEnd - position;
        if (length > Token.MAX_MATCH) {
            // Only klauspost plans matches this long. It leaves at least four bytes for the last piece.
            length = length > Token.MAX_MATCH + 3 ? Token.MAX_MATCH : Token.MAX_MATCH - 3;
        }
        return Token.match(length, distance);
    }

    public final void missed(int position, int token) {
        dropStep();
        recover(position, token);
    }

    /** Returns whether the step under way goes on past a position. */
    public final boolean midStep(int position) {
        return position < stepEnd;
    }

    /** Returns whether a lazy search has already settled what it found at a position. */
    public final boolean holds(int position) {
        return position == heldPosition;
    }

    protected final void open(Channel next) {
        channel = next;
        text = next.text();
        dropStep();
    }

    protected final void dropStep() {
        stepEnd = 0;
        heldPosition = -1;
    }

    protected final int stepEnd() {
        return stepEnd;
    }

    protected final void expectLiterals(int end) {
        matchStart = end;
        stepEnd = end;
    }

    /** Expects literals up to {@code start}, and then a match. */
    protected final void expectMatch(int start, int length, int matchDistance) {
        matchStart = start;
        stepEnd = start + length;
        distance = matchDistance;
    }

    /** Expects literals up to {@code start}, and then the match, or one more literal if that is zero. */
    protected final void expect(int start, int match) {
        if (match == 0) {
            expectLiterals(start + 1);
        } else {
            expectMatch(start, Token.length(match), Token.distance(match));
        }
    }

    /** Expects literals up to a position, and keeps what was found there for the next step. */
    protected final void defer(int position, int match) {
        expectLiterals(position);
        heldPosition = position;
        held = match;
    }

    protected final int held() {
        return held;
    }

    /** Parses text whose real tokens are unknown, for the sake of the tables. */
    protected final void rehearse(int start, int end, int limit) {
        int position = start;
        for (int count = 0; position < end; count++) {
            channel.checkCancelled(count);
            int span = Token.span(guess(position, limit));
            if (position + span > end) {
                missed(position, Token.literal(text, position));
                span = 1;
            }
            position += span;
        }
    }
}
