package io.refold.core.refold;

import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.correction.Channel;
import io.refold.core.deflate.BlockWriter;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Dialect;
import io.refold.core.model.Choice;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;

/** Rebuilds segments of DEFLATE streams. Reusable, by one thread at a time. */
public final class Refolder {
    /** No segment is longer than this, unfolded or folded. */
    private static final int MAX_LENGTH = 1 << 29;
    /** Two bits can stand for 258 bytes. */
    private static final int MAX_EXPANSION = 1032;

    /** In Deflate64, 18 bits can stand for 65,538 bytes. */
    private static final int MAX_EXPANSION_64 = 29_128;

    private final Dialect dialect;
    private final SegmentCoder coder;
    private final BlockWriter writer = new BlockWriter();
    private byte[] padded = new byte[0];

    public Refolder() {
        this(Dialect.DEFLATE);
    }

    public Refolder(Dialect dialect) {
        this.dialect = dialect;
        coder = new SegmentCoder();
    }

    /**
     * Fills {@code output[outputOffset, +outputLength)} with a segment. Its history starts at {@code textOffset} and
     * its plain text follows.
     *
     * @param checkCancelled is run now and then, and stops the work by throwing
     * @throws DataFormatException if the corrections do not fit the text and the lengths. Not all damage shows here
     */
    public void refold(
            byte[] text,
            int textOffset,
            int historyLength,
            int plainLength,
            byte[] corrections,
            int correctionsOffset,
            int correctionsLength,
            byte[] output,
            int outputOffset,
            int outputLength,
            Runnable checkCancelled)
            throws DataFormatException {
        Objects.checkFromIndexSize(correctionsOffset, correctionsLength, corrections.length);
        Objects.checkFromIndexSize(outputOffset, outputLength, output.length);
        ArithmeticCoder input = ArithmeticCoder.decoder(corrections, correctionsOffset, correctionsLength);
        coder.watch(checkCancelled);
        try {
            if (write(text, textOffset, historyLength, plainLength, input, outputLength) != outputLength) {
                throw new DataFormatException("bad corrections: the stream is too short");
            }
        } finally {
            // A pooled instance must not keep its caller alive.
            coder.watch(Channel.UNWATCHED);
        }
        writer.copyTo(output, outputOffset);
    }

    /** Returns a segment whose length is known only to be at most {@code maxLength}. */
    public byte[] refold(byte[] text, int historyLength, int plainLength, byte[] corrections, int maxLength)
            throws DataFormatException {
        ArithmeticCoder input = ArithmeticCoder.decoder(corrections, 0, corrections.length);
        byte[] output = new byte[write(text, 0, historyLength, plainLength, input, maxLength)];
        writer.copyTo(output, 0);
        return output;
    }

    private int write(
            byte[] text, int textOffset, int historyLength, int plainLength, ArithmeticCoder input, int maxLength)
            throws DataFormatException {
        int end = historyLength + plainLength;
        Objects.checkFromIndexSize(textOffset, end, text.length);
        Objects.checkFromIndexSize(historyLength, plainLength, end);
        if (historyLength > dialect.window
                || Math.max(plainLength, maxLength) > MAX_LENGTH
                || plainLength > (dialect == Dialect.DEFLATE ? MAX_EXPANSION : MAX_EXPANSION_64) * (maxLength + 1L)) {
            throw new DataFormatException("no segment has these lengths");
        }
        if (padded.length < end + Bytes.PADDING) {
            padded = new byte[end + end / 8 + Bytes.PADDING];
        }
        System.arraycopy(text, textOffset, padded, 0, end);
        Arrays.fill(padded, end, end + Bytes.PADDING, (byte) 0);
        try {
            return coder.decode(input, padded, historyLength, end, writer, maxLength, dialect);
        } catch (CorruptException | IndexOutOfBoundsException e) {
            if (e instanceof CorruptException corrupt && corrupt.isUnknownModel()) {
                throw new UnknownModelException(String.valueOf(e.getMessage()));
            }
            // The hot loops leave their bounds checks to the JVM.
            DataFormatException failure = new DataFormatException("bad corrections: " + e.getMessage());
            failure.initCause(e);
            throw failure;
        }
    }

    /** Names the encoder that some corrections assume, such as "zlib 6", or returns "unknown". */
    public static String encoder(byte[] corrections, int offset, int length) {
        return Choice.USUAL
                .code(ArithmeticCoder.decoder(corrections, offset, length))
                .describe();
    }
}
