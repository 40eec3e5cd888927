package io.refold.core.correction;

import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Dialect;
import io.refold.core.deflate.Parse;
import org.jspecify.annotations.Nullable;

/**
 * What a model works with: the text of one segment, and the coders of its corrections. Every coding method takes the
 * real value when unfolding and anything when refolding, and returns the real value in both.
 */
public final class Channel {
    /** A check that never cancels. */
    public static final Runnable UNWATCHED = () -> {};

    /** So many of the deepest searches take a few hundredths of a second. */
    private static final int TOKENS_PER_CHECK = 1024;

    private final TokenCoder tokens = new TokenCoder(this);
    private final HeaderCoder headers = new HeaderCoder(this);
    private ArithmeticCoder coder = ArithmeticCoder.encoder();
    private @Nullable Referee referee;
    private Runnable checkCancelled = UNWATCHED;
    private byte[] text = new byte[0];
    private int start;
    private int end;
    private long streamOffset;
    private Dialect dialect = Dialect.DEFLATE;

    /** Starts a segment. The referee and the stream offset matter only when unfolding. */
    public void open(ArithmeticCoder coder, byte[] text, int start, int end, Parse parse, @Nullable Referee referee) {
        assert start >= 0 && start <= end && end + Bytes.PADDING <= text.length : "models read past the end";
        this.coder = coder;
        this.text = text;
        this.start = start;
        this.end = end;
        streamOffset = parse.streamOffset;
        dialect = parse.dialect;
        this.referee = referee;
        tokens.reset();
        headers.reset();
    }

    /** Returns the history from index 0, then the plain text, then {@link Bytes#PADDING} zeros. */
    public byte[] text() {
        return text;
    }

    /** Returns where the plain text starts. Below 32768, the history is all that the stream has had. */
    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public Dialect dialect() {
        return dialect;
    }

    public boolean decoding() {
        return coder.decoding();
    }

    public ArithmeticCoder coder() {
        return coder;
    }

    public TokenCoder tokens() {
        return tokens;
    }

    public HeaderCoder headers() {
        return headers;
    }

    /** Returns the low bits of how far into its stream {@link #start} lies. Only later segments pay for them. */
    public int codeStreamOffset(int bits) {
        return start < (1 << 15) ? start & ((1 << bits) - 1) : coder.codeBits((int) streamOffset, bits);
    }

    /** Sets what is run now and then while coding. It stops the work by throwing. */
    public void watch(Runnable check) {
        checkCancelled = check;
    }

    public void checkCancelled() {
        checkCancelled.run();
    }

    /** The same for a loop that counts tokens, only once in many. */
    public void checkCancelled(int tokenNumber) {
        if ((tokenNumber & (TOKENS_PER_CHECK - 1)) == 0) {
            checkCancelled.run();
        }
    }

    public void missedToken(int position) {
        if (referee != null) {
            referee.missedToken(position);
        }
    }

    public void missedBlock(int position) {
        if (referee != null) {
            referee.missedBlock(position);
        }
    }

    /** Returns {@link Referee#trustedEnd}, or 0 if there is no referee, as when refolding. */
    public int trustedEnd(int position) {
        return referee == null ? 0 : referee.trustedEnd(position);
    }
}
