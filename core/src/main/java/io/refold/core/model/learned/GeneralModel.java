package io.refold.core.model.learned;

import static io.refold.core.model.learned.Learner.NAT;
import static io.refold.core.model.learned.Learner.clamp;
import static io.refold.core.model.learned.Learner.scale;
import static io.refold.core.model.learned.Learner.width;

import io.refold.core.correction.Channel;
import io.refold.core.correction.Contexts;
import io.refold.core.deflate.Block;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.Model;
import io.refold.core.model.zlib.ZlibTrees;

/**
 * The model for encoders that no other knows. It lists the matches that a search of hash chains would weigh, and learns
 * from the stream when its encoder takes which.
 */
public final class GeneralModel implements Model {
    private static final int FOUR_BYTES = 8;
    private static final int SHALLOWEST = 32;
    private static final int ROW = 256;

    private static final int TO_LIMIT = 0;
    private static final int SAME_COUNT = 1;
    private static final int SAME_SIZE = 2;

    private final Sources sources = new Sources();
    private final ZlibTrees trees = new ZlibTrees();
    private final Contexts blocks = new Contexts(SAME_SIZE + 1, 8);
    private final Contexts cuts = new Contexts(Contexts.NUMBER, 4);
    private final Learner literals = new Learner(9 * ROW, 16);
    private final Learner picks = new Learner(7 * ROW, 16);
    private final Learner wholes = new Learner(32, 16);

    private Channel channel = new Channel();
    private byte[] text = new byte[0];
    private Offers offers = new Offers();
    private Offers ahead = new Offers();
    private int lastCount;
    private int lastSize;
    private int lastToken;
    /** The length of the best match that the last token, a literal, passed over. */
    private int passedOver;

    /** Returns the parameters for chains that hash three or four bytes, searched about {@code depth} deep at most. */
    public static int parameters(boolean fourBytes, int depth) {
        return (fourBytes ? FOUR_BYTES : 0) + clamp(width(depth / SHALLOWEST) - 1, 0, FOUR_BYTES - 1);
    }

    @Override
    public void begin(Channel channel, int parameters) {
        CorruptException.checkParameters(parameters < 2 * FOUR_BYTES);
        this.channel = channel;
        text = channel.text();
        sources.reset(channel, parameters < FOUR_BYTES ? 3 : 4, SHALLOWEST << (parameters % FOUR_BYTES));
        blocks.reset(channel.coder());
        cuts.reset(channel.coder());
        literals.reset(channel.coder());
        picks.reset(channel.coder());
        wholes.reset(channel.coder());
        lastCount = 0;
        lastSize = 0;
        lastToken = 0;
        passedOver = 0;
    }

    @Override
    public void codeBlock(Block block, int limit) {
        int end = limit;
        int most = limit - block.start;
        if (!blocks.flag(TO_LIMIT, block.end == limit)) {
            if (lastSize > 0 && blocks.flag(SAME_SIZE, block.end - block.start == lastSize)) {
                end = Math.min(limit, block.start + lastSize);
            } else if (lastCount > 0 && blocks.flag(SAME_COUNT, block.tokenCount == lastCount)) {
                most = lastCount;
            } else {
                most = channel.coder().codeBits(block.tokenCount, width(most));
            }
        }
        codeTokens(block, end, most);
        channel.headers().code(block, trees);
    }

    private void codeTokens(Block block, int end, int most) {
        int[] tokens = block.tokens;
        int position = block.start;
        int count = 0;
        ahead.position = -1;
        for (; count < most && position < end; count++) {
            channel.checkCancelled(count);
            int token = codeToken(position, end, channel.decoding() ? 0 : tokens[block.firstToken + count]);
            if (channel.decoding()) {
                tokens[block.firstToken + count] = token;
            }
            sources.learn(offers, token);
            passedOver = Token.isMatch(token) ? 0 : offers.longest();
            lastToken = token;
            position += Token.span(token);
        }
        if (channel.decoding()) {
            tokens[block.firstToken + count] = Token.END;
            block.tokenCount = count;
            block.end = position;
        }
        lastCount = count;
        lastSize = position - block.start;
    }

    private int codeToken(int position, int end, int token) {
        if (ahead.position == position) {
            Offers spare = offers;
            offers = ahead;
            ahead = spare;
        } else {
            sources.search(position, end, offers);
        }
        if (offers.count == 0) {
            literals.add(scale(Token.length(lastToken)));
            if (literals.flag(4 * NAT, !Token.isMatch(token))) {
                return Token.literal(text, position);
            }
        } else {
            sources.search(position + 1, end, ahead);
            if (codeLiteral(!Token.isMatch(token))) {
                return Token.literal(text, position);
            }
            for (int i = 0; i < offers.count; i++) {
                int match = offers.matches[i];
                if (codePick(i, Token.distance(token) == Token.distance(match))) {
                    return codeLength(match, Token.length(token));
                }
            }
        }
        return channel.tokens().codeUnforeseen(position, end, token);
    }

    private boolean codeLiteral(boolean value) {
        int first = offers.matches[0];
        int best = offers.matches[offers.count - 1];
        int length = scale(Token.length(best) - 3);
        // How much longer the best match a byte ahead is, with 2 for as long: a lazy encoder waits from 3.
        int gain = clamp(ahead.longest() - Token.length(best) + 2, 0, 7);
        // 0 after a match; after a literal, 1 if it passed over nothing, 2 if less than is here, and else 3.
        int history = passedOver == 0 ? (Token.isMatch(lastToken) ? 0 : 1) : passedOver < Token.length(best) ? 2 : 3;
        literals.add(ROW + 16 * length + 2 * gain + (history == 2 ? 1 : 0));
        literals.add(2 * ROW + 16 * length + reach(best));
        literals.add(3 * ROW + 16 * scale(Token.length(first) - 3) + reach(first));
        literals.add(4 * ROW + 64 * history + 16 * Math.min(offers.count - 1, 3) + kind(first));
        literals.add(5 * ROW + 16 * scale(offers.ranks[0]) + 4 * history + Math.min(length, 3));
        if (gain >= 2) {
            int next = ahead.matches[ahead.count - 1];
            literals.add(6 * ROW + 16 * gain + clamp(reach(next) - reach(best) + 8, 0, 15));
            literals.add(
                    7 * ROW + 16 * scale(ahead.ranks[ahead.count - 1]) + 2 * Math.min(length, 7) + (gain > 2 ? 1 : 0));
            literals.add(
                    8 * ROW + 16 * gain + clamp(ahead.nearest() - Token.length(first) + 2, 0, 7) + 8 * (history & 1));
        }
        return literals.flag(gain > 2 ? 0 : Token.length(best) == 3 ? -NAT : -3 * NAT, value);
    }

    private boolean codePick(int i, boolean value) {
        int match = offers.matches[i];
        int length = scale(Token.length(match) - 3);
        int kind = kind(match);
        if (i == offers.count - 1) {
            picks.add(16 * scale(offers.ranks[i]) + kind);
            picks.add(ROW + 16 * length + 4 * Math.min(i, 3) + (offers.cutShort ? 2 : 0) + (passedOver > 0 ? 1 : 0));
            return picks.flag(3 * NAT, value);
        }
        int next = offers.matches[i + 1];
        picks.add(2 * ROW + 16 * scale(offers.ranks[i + 1]) + length);
        picks.add(3 * ROW + 16 * scale(Token.length(next) - Token.length(match)) + reach(next) - reach(match));
        picks.add(4 * ROW + 16 * kind + kind(next));
        int beaten = passedOver == 0 ? 0 : passedOver < Token.length(match) ? Math.min(passedOver, 15) : 1;
        picks.add(5 * ROW + 16 * scale(offers.ranks[i + 1]) + beaten);
        picks.add(6 * ROW + 16 * reach(next) + 4 * Math.min(i, 3) + Math.min(offers.count - i - 2, 3));
        return picks.flag(-NAT, value);
    }

    private int codeLength(int match, int length) {
        int whole = Token.length(match);
        if (whole == Token.MIN_MATCH) {
            return match;
        }
        wholes.add(scale(whole - 3));
        wholes.add(16 + (Token.distance(match) < whole ? 1 : 0));
        if (wholes.flag(5 * NAT, length == whole)) {
            return match;
        }
        int cut = 1 + cuts.number(0, whole - length - 1);
        CorruptException.check(cut <= whole - Token.MIN_MATCH, "no such match");
        return Token.match(whole - cut, Token.distance(match));
    }

    private int kind(int match) {
        return sources.kind(offers.position - Token.distance(match));
    }

    private static int reach(int match) {
        return Math.min(width(Token.distance(match) - 1), 15);
    }
}
