package io.refold.core.model.klauspost;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import io.refold.core.model.go.SlidingWindow;
import io.refold.core.model.replay.ChainParser;
import java.util.Arrays;

/** Levels 7 to 9: lazy, with a last look for a longer match. Level 9 judges a match by the bits it saves. */
final class LazyParser extends ChainParser {
    private static final int HASH_BITS = 17;

    private final KlauspostTrees trees;
    private final SlidingWindow window = new SlidingWindow();
    private final int[] byteCounts = new int[256];
    private final byte[] byteBits = new byte[256];
    /** What the literals from {@link #pricedFrom} up to each position would cost. */
    private final int[] bitsBefore = new int[SlidingWindow.SIZE + 1];

    private int pricedFrom;
    private KlauspostSettings settings = KlauspostSettings.of(0);
    private int visits;
    private int nice;
    private int lazy;
    private int pieceStart;
    /** Literals since the last match, modulo 65,536. Many of them make the encoder skip ahead. */
    private int drought;
    /** Where the text that prices the literals starts, or -1 once they are priced. */
    private int unpricedFrom;

    LazyParser(KlauspostTrees trees) {
        super(HASH_BITS);
        this.trees = trees;
    }

    void open(Channel channel, KlauspostSettings next) {
        openChains(channel);
        settings = next;
        visits = next.visits();
        nice = next.level() == 7 ? 16 : next.level() == 8 ? 40 : Token.MAX_MATCH;
        lazy = next.level() == 7 ? 12 : next.level() == 8 ? 30 : Token.MAX_MATCH;
        drought = 0;
        int position = channel.start();
        int offset = channel.codeStreamOffset(next.pieces() ? 30 : 15);
        int seen = next.pieces() ? KlauspostSettings.intoPiece(offset) : offset;
        pieceStart = position - seen;
        if (seen < offset) {
            window.restart(pieceStart - KlauspostSettings.dictionary(offset - seen));
        } else {
            window.open(position, offset & (Token.MAX_DISTANCE - 1));
        }
        window.slideTo(position, channel.end());
        // The prices in force date from about the last slide.
        int slid = window.afterSlide();
        unpricedFrom = Math.max(0, Math.min(slid, position));
    }

    /** Returns whether the encoder has been given all the text before a flush, and knows it. */
    boolean flushing(int limit) {
        return window.end(limit) == limit;
    }

    @Override
    public void skip(int start, int end, int limit) {
        rehearse(start, end, limit);
    }

    @Override
    public void flushed(int position) {
        insertThrough(position - 4, 0);
        inserted = Math.max(inserted, position);
        unpricedFrom = position;
        if (settings.pieces()) {
            window.restart(position - KlauspostSettings.dictionary(position - pieceStart));
            pieceStart = position;
            drought = 0;
        }
    }

    @Override
    protected void insert(int from, int to) {
        for (int i = from; i < to; i++) {
            chains.insert(i, hash(i));
        }
    }

    @Override
    protected void plan(int position, int limit) {
        int match = holds(position) ? held() : search(position, limit, true);
        int length = Token.length(match);
        int next = position + 1;
        if (next == limit) {
            expectLiterals(limit);
            return;
        }
        int rival = search(next, limit, length < lazy && limit - next > length);
        if (match != 0 && Token.length(rival) <= length) {
            drought = 0;
            takeLongest(position, match, limit);
            return;
        }
        drought = (rival != 0 || match != 0 ? 1 : drought + 1) & 0xFFFF;
        if (drought <= visits) {
            defer(next, rival);
        } else {
            int skipped = Math.min(1 + ((drought - visits) >> 6), window.end(limit) - next - 2);
            expectLiterals(next + 1 + Math.max(0, skipped));
        }
    }

    /** Takes a match, or a longer one that agrees just past its end, though perhaps not in its first two bytes. */
    private void takeLongest(int position, int match, int limit) {
        int length = Token.length(match);
        expect(position, match);
        if (length >= Token.MAX_MATCH - 2 || position + length + 3 >= limit) {
            return;
        }
        int earlier = chains.head(hash(position + length)) - length;
        if (earlier <= window.oldest(position + 1) + 2 || earlier >= position) {
            return;
        }
        int longer =
                Bytes.matchLength(text, earlier + 2, position + 2, Math.min(Token.MAX_MATCH, limit - position - 3));
        if (longer > length) {
            int skipped = 2;
            while (skipped > 0
                    && longer < Token.MAX_MATCH
                    && text[position + skipped - 1] == text[earlier + skipped - 1]) {
                skipped--;
                longer++;
            }
            expectMatch(position + skipped, longer, position - earlier);
        }
    }

    /** Moves on to a position, and looks for a match there if asked to. */
    private int search(int position, int limit, boolean wanted) {
        if (window.slideTo(position, limit)) {
            unpricedFrom = position;
        }
        int most = Math.min(Token.MAX_MATCH, limit - position);
        if (most < 4) {
            return 0;
        }
        insertThrough(position, 0);
        if (!wanted) {
            return 0;
        }
        int oldest = window.oldest(position);
        return settings.level() < 9 ? longest(position, oldest, visits, 3, nice, most) : best(position, oldest, limit);
    }

    private int best(int position, int oldest, int limit) {
        if (unpricedFrom >= 0) {
            priceLiterals(window.end(limit));
        }
        byte[] text = this.text;
        int most = Math.min(Token.MAX_MATCH, limit - position);
        int match = 0;
        int tail = 0;
        int bestGain = 7;
        int earlier = chains.previous(position);
        for (int left = visits; left > 0 && earlier >= oldest; left--) {
            if (Bytes.getInt(text, earlier + tail) == Bytes.getInt(text, position + tail)) {
                int length = Bytes.matchLength(text, earlier, position, most);
                int gain = length > tail + 3 ? gain(position, length, position - earlier) : 0;
                if (gain > bestGain) {
                    bestGain = gain;
                    match = Token.match(length, position - earlier);
                    tail = length - 3;
                    if (length == most) {
                        break;
                    }
                }
            }
            earlier = chains.previous(earlier);
        }
        return match;
    }

    private int gain(int position, int length, int distance) {
        // The encoder looks up the distance one too high, and at the very farthest its index wraps to that of 129.
        int distanceBits = Symbols.extraBits(Symbols.ofDistance(distance == Token.MAX_DISTANCE ? 129 : distance + 1));
        int literalBits = bitsBefore[position + length - pricedFrom] - bitsBefore[position - pricedFrom];
        return literalBits - distanceBits - Symbols.extraBits(Symbols.ofLength(length));
    }

    private void priceLiterals(int end) {
        Arrays.fill(byteCounts, 0);
        for (int i = unpricedFrom; i < end; i++) {
            byteCounts[text[i] & 0xFF]++;
        }
        // The encoder counts in 16 bits, which a full buffer of one byte value overflows.
        int first = text[unpricedFrom] & 0xFF;
        if (byteCounts[first] == SlidingWindow.SIZE && settings.era() != KlauspostSettings.PLAIN_CODES) {
            byteCounts[first] = 0;
        }
        trees.price(byteCounts, byteBits);
        pricedFrom = unpricedFrom;
        for (int i = pricedFrom; i < end; i++) {
            bitsBefore[i - pricedFrom + 1] = bitsBefore[i - pricedFrom] + byteBits[text[i] & 0xFF];
        }
        unpricedFrom = -1;
    }

    private int hash(int position) {
        return (Bytes.getInt(text, position) * 0x9E37_79B1) >>> (32 - HASH_BITS);
    }
}
