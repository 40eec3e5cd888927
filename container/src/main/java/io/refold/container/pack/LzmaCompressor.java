package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.transform.Column;
import io.refold.container.transform.Tags;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;

/** LZMA2, with its dictionary sized to the input and its room. */
final class LzmaCompressor extends StreamCompressor {
    private record Search(int niceLength, int depth) {}

    /** For each byte of dictionary the match finder takes about 11.5, and the decompressor that checks it one. */
    static final int MEMORY_PER_BYTE = 13;

    private static final long MAX_DICTIONARY = 128 << 20;

    /** On tar files of source code these measured 0.6 to 6% smaller than a depth of 16, for a third more time. */
    private static final Search OF_STREAM = new Search(128, 48);

    /** A stretch has lost its long runs, so it can afford a longer search, which makes up for its fresh start. */
    private static final Search OF_STRETCH = new Search(LZMA2Options.NICE_LEN_MAX, 128);

    /**
     * Where a byte's place in a four-byte word saves this many bits, the content is a table of numbers, on which
     * position contexts measured 5 to 11% smaller.
     */
    private static final double ALIGNED_GAIN = 0.25;

    private static final int MIN_SAMPLE = 32 << 10;

    /**
     * Each column of fields has odds of its own, which fewer contexts learn sooner. Where such columns are over a sixth
     * of a small block, that measured about 1% smaller. Planes of numbers do gain from the byte before.
     */
    private static final int FIELD_SHARE = 6;

    private static final int MAX_FOR_FEW_CONTEXTS = 1 << 20;

    private final OutputStream stream;

    /** The length is all that the stream will hold, or a guess at it. These contents come first. */
    LzmaCompressor(long length, long room, Contents first, @Nullable Primer primer) {
        this(length, dictionaryLog(length, room), OF_STREAM, first, primer);
    }

    private LzmaCompressor(long length, int dictionaryLog, Search search, Contents first, @Nullable Primer primer) {
        super(dictionaryLog);
        try {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize((int) Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(length, 1 << windowLog)));
            options.setPresetDict(primer == null ? null : primer.array());
            options.setNiceLen(search.niceLength);
            options.setDepthLimit(search.depth);
            chooseContexts(options, first);
            stream = options.getOutputStream(new FinishableWrapperOutputStream(sink));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static LzmaCompressor ofStretch(long length, Contents contents, @Nullable Primer primer) {
        return new LzmaCompressor(length, Decompressor.windowLog(length), OF_STRETCH, contents, primer);
    }

    /** Returns the memory of a compressor, and of the decompressor that checks it. */
    static long memory(long length, long room) {
        return (long) MEMORY_PER_BYTE << dictionaryLog(length, room);
    }

    static int dictionaryLog(long length, long room) {
        return windowLog(length, Math.min(room / MEMORY_PER_BYTE, MAX_DICTIONARY));
    }

    @Override
    Method method() {
        return Method.LZMA2;
    }

    @Override
    OutputStream stream() {
        return stream;
    }

    @Override
    boolean gainsFromFlush() {
        return false;
    }

    /** One choice has to serve the whole stream, so it follows what the first block is mostly made of. */
    private static void chooseContexts(LZMA2Options options, Contents first) throws IOException {
        Rope text = first.text();
        long fields = 0;
        for (BodyColumn column : first.columns()) {
            fields += (column.tag() >= Column.FIRST_FIELDS && column.tag() < Tags.BETWEEN_TABLES)
                    ? column.bytes().length()
                    : 0;
        }
        if (text.length() >= Math.max(MIN_SAMPLE, fields) && alignmentGain(text) > ALIGNED_GAIN) {
            options.setLcLp(0, 2);
            options.setPb(2);
            return;
        }
        boolean manyFields = fields * FIELD_SHARE > first.length() && first.length() < MAX_FOR_FEW_CONTEXTS;
        options.setLcLp(manyFields ? 1 : text.length() < MIN_SAMPLE ? 3 : 4, 0);
        options.setPb(0);
    }

    /** Returns the mutual information, in bits, between a byte and its position modulo four. */
    private static double alignmentGain(Rope sample) {
        int[] counts = new int[4 * 256];
        int position = 0;
        for (Slice slice : sample.slices()) {
            for (int at = slice.offset(); at < slice.end(); at++) {
                counts[((slice.array()[at] & 0xFF) << 2) | (position++ & 3)]++;
            }
        }
        double gain = 0;
        for (int i = 0; i < counts.length; i++) {
            int first = i & ~3;
            double pooled = counts[first] + counts[first + 1] + counts[first + 2] + counts[first + 3];
            gain += counts[i] == 0 ? 0 : counts[i] * StrictMath.log(4.0 * counts[i] / pooled);
        }
        return gain / position / StrictMath.log(2);
    }
}
