package io.refold.core.unfold;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.refold.core.correction.Trees;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.BlockWriter;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Header;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.SymbolCounts;
import io.refold.core.deflate.Token;
import io.refold.core.model.Choice;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.SegmentCoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.DataFormatException;

/** The stream of an encoder that a test makes up, token by token. */
final class MadeUpStream {
    private static final SegmentCoder CODER = new SegmentCoder();
    private static final Unfolder UNFOLDER = new Unfolder();
    private static final Refolder REFOLDER = new Refolder();

    final int length;
    int position;

    private final byte[] text;
    private final List<Integer> tokens = new ArrayList<>();
    private final Map<Long, List<Integer>> chains = new HashMap<>();

    /** What unfolding a stream came to. The encoder is that of its first segment. */
    record Cost(String encoder, int bytes) {}

    MadeUpStream(byte[] text) {
        this.text = Arrays.copyOf(text, text.length + Bytes.PADDING);
        length = text.length;
    }

    /** Returns words, runs and noise, with matches of all lengths and distances. */
    static byte[] text(long seed, int length) {
        Random random = new Random(seed);
        byte[] text = new byte[length];
        int position = 0;
        while (position < length) {
            int span = 1 + random.nextInt(random.nextInt(30) == 0 ? 400 : 12);
            int distance = 1 + random.nextInt(1 << random.nextInt(16));
            boolean copies = distance <= position && random.nextBoolean();
            for (int end = Math.min(length, position + span); position < end; position++) {
                text[position] =
                        copies ? text[position - distance] : (byte) (180 * random.nextInt(1 + random.nextInt(24)));
            }
        }
        return text;
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream input = MadeUpStream.class.getResourceAsStream("/" + name + ".deflate")) {
            return input.readAllBytes();
        }
    }

    int at(int place) {
        return text[place] & 0xFF;
    }

    /** Returns the first {@code count} bytes at a place, as a key without collisions. */
    long prefix(int place, int count) {
        return Bytes.getLong(text, place) << 64 - 8 * count;
    }

    void insert(long key, int place) {
        chains.computeIfAbsent(key, unused -> new ArrayList<>()).add(place);
    }

    /** Returns the matches, of any length, at the newest places with a key, nearest first. */
    List<Integer> matches(long key, int place, int end, int depth, int window) {
        List<Integer> chain = chains.getOrDefault(key, List.of());
        List<Integer> matches = new ArrayList<>();
        for (int i = chain.size() - 1; i >= 0 && matches.size() < depth && place - chain.get(i) <= window; i--) {
            int most = Math.max(0, Math.min(Token.MAX_MATCH, end - place));
            matches.add(Token.match(Bytes.matchLength(text, chain.get(i), place, most), place - chain.get(i)));
        }
        return matches;
    }

    /** Returns the first of the longest matches, looking no further than one of {@code enough} bytes, or zero. */
    static int longest(List<Integer> matches, int enough) {
        int best = 0;
        for (int match : matches) {
            best = Token.length(best) < enough && Token.length(match) > Token.length(best) ? match : best;
        }
        return best;
    }

    /** Appends a match, or a literal if it is too short to be one. */
    void add(int match) {
        int token = Token.length(match) < Token.MIN_MATCH ? at(position) : match;
        tokens.add(token);
        position += Token.span(token);
    }

    byte[] write(Trees trees, int blockTokens) {
        Parse parse = new Parse();
        parse.lastMarked = true;
        SymbolCounts symbols = new SymbolCounts();
        int[] all = tokens.stream().mapToInt(Integer::intValue).toArray();
        long bits = 0;
        for (int first = 0; first < all.length; first += blockTokens) {
            Block block = new Block(all, new Header());
            block.firstToken = first;
            block.tokenCount = Math.min(blockTokens, all.length - first);
            symbols.count(block);
            trees.predictLengths(symbols, block.header);
            trees.predictSpelling(block.header);
            trees.predictLetters(block.header);
            boolean fixed = trees.prefersFixed(symbols, block.header);
            block.type = fixed ? Block.FIXED : Block.DYNAMIC;
            bits += 3 + (fixed ? symbols.fixedBits() : block.header.bits() + symbols.bits(block.header.lengths));
            parse.blocks.add(block);
        }
        byte[] stream = new byte[(int) (bits + 7) / 8];
        BlockWriter writer = new BlockWriter();
        writer.begin(parse, stream.length);
        parse.blocks.forEach(block -> writer.write(block, text));
        writer.finish(parse);
        writer.copyTo(stream, 0);
        return stream;
    }

    static List<Segment> segments(byte[] stream, int segmentSize) {
        Segmenter segmenter = new Segmenter();
        segmenter.reset(segmentSize);
        List<Segment> segments = new ArrayList<>();
        int offset = 0;
        Segment segment;
        do {
            segment = segmenter.next(stream, offset, stream.length, true);
            segments.add(segment);
            offset += segment.compressedLength();
        } while (segment.ending() == Segment.Ending.MORE);
        return segments;
    }

    /** Unfolds a stream with a model, or with the estimator's if that is null, and checks that it refolds. */
    static Cost roundTrip(byte[] stream, int segmentSize, Choice choice) throws DataFormatException {
        byte[] restored = new byte[stream.length];
        String encoder = null;
        int offset = 0;
        int bytes = 0;
        for (Segment segment : segments(stream, segmentSize)) {
            byte[] corrections = unfold(segment, choice);
            refold(segment, corrections, restored, offset);
            encoder = encoder != null ? encoder : Refolder.encoder(corrections, 0, corrections.length);
            offset += segment.compressedLength();
            bytes += corrections.length;
        }
        assertArrayEquals(stream, restored);
        return new Cost(encoder, bytes);
    }

    static byte[] unfold(Segment segment, Choice choice) {
        return choice == null
                ? UNFOLDER.unfold(segment, null, Unfolder.DEFAULT_MAX_CHAIN).bytes()
                : CODER.encode(segment.parse(), segment.text(), segment.historyLength(), segment.end(), choice, null);
    }

    static void refold(Segment segment, byte[] corrections, byte[] output, int offset) throws DataFormatException {
        REFOLDER.refold(
                segment.text(),
                0,
                segment.historyLength(),
                segment.plainLength(),
                corrections,
                0,
                corrections.length,
                output,
                offset,
                segment.compressedLength(),
                () -> {});
    }
}
