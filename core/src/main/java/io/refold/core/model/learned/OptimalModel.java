package io.refold.core.model.learned;

import static io.refold.core.model.learned.Learner.NAT;
import static io.refold.core.model.learned.Learner.scale;
import static io.refold.core.model.learned.Learner.width;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;
import io.refold.core.model.zlib.ZlibTrees;

/**
 * Encoders that search for the cheapest parse: 7-Zip from level 5, zopfli, libdeflate from level 10. Their prices are
 * close to the block's own code, so the code is sent first and each token is ranked by the cheapest path through it.
 */
public final class OptimalModel implements Model {
    /** The parameter for prices that are code lengths, as in 7-Zip and libdeflate. */
    public static final int WHOLE_BITS = 0;
    /** The parameter for prices that come from symbol counts, as in zopfli. */
    public static final int ENTROPY = 1;

    /** Paths have nearly always met again this far before the end of a span. */
    private static final int OVERLAP = 384;

    private static final int MOST_OPTIONS = 16;
    /** 7-Zip takes a long match whole without weighing it, so that is asked first. */
    private static final int LONG = 32;

    /** Only one option is offered once this many have been looked at for each byte of text. */
    private static final int SCANS_PER_BYTE = 256;

    private static final int OPTION_BITS = 9;
    private static final int NO_OPTION = Integer.MAX_VALUE;
    private static final int ROW = 256;
    private static final int LONG_ROW = 128;

    private static final int TO_LIMIT = 0;
    private static final int DYNAMIC = 1;

    private final MatchTree tree = new MatchTree();
    private final Prices prices = new Prices();
    private final PathCosts costs = new PathCosts();
    private final LengthsCoder lengths = new LengthsCoder();
    private final ZlibTrees trees = new ZlibTrees();
    private final Learner ranks = new Learner(8 * ROW, 12);
    private final Contexts blocks = new Contexts(DYNAMIC + 1, 12);
    private final byte[] fixedLengths = new byte[Symbols.COUNT];
    /** Each way on from a position, by the bytes that it spans: what it costs more than the cheapest, above its span. */
    private final int[] options = new int[Token.MAX_MATCH + 1];

    /** The match of which each option is the whole or a part. */
    private final int[] optionMatches = new int[Token.MAX_MATCH + 1];

    private Channel channel = new Channel();
    private byte[] text = new byte[0];
    private boolean entropy;
    private int lastSpan;
    private int lastRank;
    private long scanned;

    public OptimalModel() {
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            fixedLengths[symbol] = (byte) Symbols.fixedLength(symbol);
        }
    }

    @Override
    public void begin(Channel channel, int parameters) {
        CorruptException.checkParameters(parameters <= ENTROPY);
        this.channel = channel;
        text = channel.text();
        entropy = parameters == ENTROPY;
        tree.reset(text, channel.end(), channel.dialect());
        lengths.reset(channel.coder());
        ranks.reset(channel.coder());
        blocks.reset(channel.coder());
        lastSpan = 1;
        lastRank = 0;
        scanned = 0;
    }

    @Override
    public void codeBlock(Block block, int limit) {
        int end = limit;
        if (!blocks.flag(TO_LIMIT, block.end == limit)) {
            end = block.start + channel.coder().codeBits(block.end - block.start, width(limit - block.start));
            CorruptException.check(end > block.start && end < limit, "a block ends out of place");
        }
        tree.list(block.start, end);
        boolean dynamic = blocks.flag(DYNAMIC, block.type == Block.DYNAMIC);
        byte[] code = dynamic ? lengths.code(text, tree, block, end) : fixedLengths;
        if (channel.decoding()) {
            block.end = end;
            block.type = dynamic ? Block.DYNAMIC : Block.FIXED;
            System.arraycopy(code, 0, block.header.lengths, 0, Symbols.COUNT);
        }
        if (dynamic) {
            channel.headers().codeSpelling(block, trees);
        }
        prices.begin(code);
        codeTokens(block, entropy && dynamic);
    }

    private void codeTokens(Block block, boolean refine) {
        int[] tokens = block.tokens;
        int index = block.firstToken;
        int position = block.start;
        while (position < block.end) {
            int spanEnd = Math.min(block.end, position + PathCosts.SPAN);
            channel.checkCancelled();
            if (spanEnd > tree.to) {
                tree.list(position, block.end);
            }
            costs.solve(text, tree, prices, position, spanEnd, block.end);
            int trusted = spanEnd == block.end ? spanEnd : spanEnd - OVERLAP;
            while (position < trusted) {
                int token = codeToken(position, block.end, channel.decoding() ? 0 : tokens[index]);
                if (channel.decoding()) {
                    tokens[index] = token;
                }
                index++;
                prices.count(token);
                lastSpan = Token.span(token);
                position += lastSpan;
            }
            if (refine) {
                prices.update();
            }
        }
        if (channel.decoding()) {
            block.tokenCount = index - block.firstToken;
            tokens[index] = Token.END;
        }
    }

    /** Offers the ways on from a position one by one, cheapest first. */
    private int codeToken(int position, int end, int token) {
        int longest = listOptions(position, end);
        int cheapest = take(longest);
        if (longest >= LONG && span(cheapest) != longest) {
            int whole = Token.match(longest, Token.distance(optionMatches[longest]));
            if (codeLong(longest, cost(options[longest]) - cost(cheapest), token == whole)) {
                lastRank = 1;
                return whole;
            }
            options[longest] = NO_OPTION;
        }
        int option = cheapest;
        int offers = scanned > (long) SCANS_PER_BYTE * position ? 1 : MOST_OPTIONS;
        for (int rank = 0; rank < offers && option != NO_OPTION; rank++) {
            scanned += longest;
            int next = take(longest);
            int span = span(option);
            int offer =
                    span == 1 ? Token.literal(text, position) : Token.match(span, Token.distance(optionMatches[span]));
            if (codeOffer(option, next, rank, cost(option) - cost(cheapest), token == offer)) {
                lastRank = Math.min(rank, 1);
                return offer;
            }
            option = next;
        }
        lastRank = 2;
        return channel.tokens().codeUnforeseen(position, end, token);
    }

    private boolean codeLong(int length, int regret, boolean taken) {
        ranks.add(LONG_ROW + 16 * (lastSpan >= LONG ? 1 : 0) + scale((length - 1) >> 1));
        ranks.add(LONG_ROW + 32 + scale((regret + 2) >> 2));
        ranks.add(LONG_ROW + 48);
        return ranks.flag(-2 * NAT, taken);
    }

    private boolean codeOffer(int option, int next, int rank, int regret, boolean taken) {
        int span = span(option);
        int turn = Math.min(rank, 3);
        if (next == NO_OPTION) {
            ranks.add(2 * turn + (span == 1 ? 0 : 1) + 8 * lastRank);
            return ranks.flag(rank == 0 ? 6 * NAT : NAT, taken);
        }
        int gap = cost(next) - cost(option);
        int rival = span(next);
        int margin = scale((gap + 2) >> 2);
        int close = gap == 0 ? 0 : gap <= Prices.BIT ? 1 : gap <= 2 * Prices.BIT ? 2 : 3;
        int pair = pair(span, rival);
        int duel = 4 * pair + close;
        int whole = (isWhole(span) ? 2 : 0) + (isWhole(rival) ? 1 : 0);
        ranks.add(ROW + 16 * (6 * Math.min(rank, 1) + pair) + margin);
        ranks.add(2 * ROW + 16 * (4 * turn + close) + scale((regret + 4) >> 3));
        ranks.add(3 * ROW + 16 * scale(span) + scale(rival));
        ranks.add(4 * ROW + 8 * duel + 2 * whole + (lastSpan == 1 ? 0 : 1));
        ranks.add(5 * ROW + 8 * duel + 2 * lastRank + Math.min(rank, 1));
        ranks.add(6 * ROW + 16 * duel + scale(span));
        return ranks.flag(Math.min(5 * NAT, NAT / 4 + gap * NAT / Prices.BIT), taken);
    }

    /** Sorts a duel: 0 or 1 with a literal in it, 2 or 3 between two cuts of one match, 4 or 5 between two matches. */
    private int pair(int span, int rival) {
        if (span == 1 || rival == 1) {
            return span == 1 ? 0 : 1;
        }
        return (span < rival ? 2 : 3) + (optionMatches[span] == optionMatches[rival] ? 0 : 2);
    }

    private boolean isWhole(int span) {
        return span > 1 && Token.length(optionMatches[span]) == span;
    }

    /** Returns the most bytes that an option spans, or 2 if there is only the literal. */
    private int listOptions(int position, int end) {
        int base = costs.from(position);
        // The cost goes above the span, so that one comparison finds the cheapest and then the shortest.
        options[1] =
                ((prices.symbols[Token.literal(text, position)] + costs.from(position + 1) - base) << OPTION_BITS) | 1;
        options[2] = NO_OPTION;
        int span = Token.MIN_MATCH;
        for (int i = tree.firsts[position - tree.from]; i < tree.firsts[position - tree.from + 1]; i++) {
            int match = tree.matches[i];
            int price = prices.ofDistance(match) - base;
            for (int longest = Math.min(Token.length(match), end - position); span <= longest; span++) {
                options[span] = ((price + prices.lengths[span] + costs.from(position + span)) << OPTION_BITS) | span;
                optionMatches[span] = match;
            }
        }
        return span - 1;
    }

    /** Removes and returns the cheapest option, and the shortest among equals. */
    private int take(int longest) {
        int option = NO_OPTION;
        for (int span = 1; span <= longest; span++) {
            option = Math.min(option, options[span]);
        }
        if (option != NO_OPTION) {
            options[span(option)] = NO_OPTION;
        }
        return option;
    }

    private static int cost(int option) {
        return option >> OPTION_BITS;
    }

    private static int span(int option) {
        return option & ((1 << OPTION_BITS) - 1);
    }
}
