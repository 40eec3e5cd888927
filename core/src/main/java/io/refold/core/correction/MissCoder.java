package io.refold.core.correction;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Codes a token that a model guessed wrongly. A match is named, if it can be, among those that the text offers. */
final class MissCoder {
    private static final int HASH_BITS = 15;
    private static final int MOST_VISITS = 128;

    private static final int NOT_END = 0;
    private static final int IS_MATCH = 2;
    private static final int OFFERED = 4;
    private static final int WHOLE = 5;
    private static final int DISTANCE = 6;
    private static final int LENGTH_RANK = DISTANCE + 32;
    private static final int DISTANCE_RANK = LENGTH_RANK + 2 * Contexts.NUMBER;
    private static final int LENGTH = DISTANCE_RANK + 2 * Contexts.NUMBER;

    private final Channel channel;
    private final Contexts contexts = new Contexts(LENGTH + Contexts.NUMBER, 8);
    /** The matches on offer, longest first and nearest first among equals, as {@link #key} makes them. */
    private final int[] offers = new int[MOST_VISITS];

    private @Nullable HashChains chains;
    private int inserted;

    MissCoder(Channel channel) {
        this.channel = channel;
    }

    void reset() {
        contexts.reset(channel.coder());
        inserted = -1;
    }

    int code(int position, int limit, int guess, int token) {
        if (guess != Token.END && !contexts.flag(NOT_END, token != Token.END)) {
            return Token.END;
        }
        if (guess >= Token.END && !contexts.flag(IS_MATCH + (guess == Token.END ? 1 : 0), Token.isMatch(token))) {
            return Token.literal(channel.text(), position);
        }
        int most = Math.min(channel.dialect().maxMatch, limit - position);
        CorruptException.check(most >= Token.MIN_MATCH, "a match runs past the text");
        int count = listOffers(position, most, guess);
        int place = Arrays.binarySearch(offers, 0, count, key(token));
        if (count > 0 && contexts.flag(OFFERED, place >= 0)) {
            return codeOffer(count, Math.max(place, 0), guess);
        }
        return codePlainly(position, most, token);
    }

    private int codeOffer(int count, int place, int guess) {
        int rank = 0;
        int first = 0;
        for (int i = 1; i <= place; i++) {
            if (length(i) != length(i - 1)) {
                rank++;
                first = i;
            }
        }
        rank = contexts.number(LENGTH_RANK + (Token.isMatch(guess) ? Contexts.NUMBER : 0), rank);
        int among = place - first;
        first = 0;
        while (rank > 0 && ++first < count) {
            rank -= length(first) == length(first - 1) ? 0 : 1;
        }
        CorruptException.check(first < count, "no such match");
        if (first + 1 < count && length(first + 1) == length(first)) {
            among = contexts.number(
                    DISTANCE_RANK + (length(first) == Token.length(guess) ? Contexts.NUMBER : 0), among);
            CorruptException.check(among < count - first, "no such match");
            first += among;
        }
        return key(offers[first]);
    }

    private int codePlainly(int position, int most, int token) {
        int symbol = Symbols.ofDistance(Math.max(1, Token.distance(token))) - Symbols.FIRST_DISTANCE;
        symbol = Symbols.FIRST_DISTANCE + contexts.tree(DISTANCE, symbol, 5);
        int base = Symbols.base(symbol);
        int distance = base + channel.coder().codeBits(Token.distance(token) - base, Symbols.extraBits(symbol));
        CorruptException.check(
                distance <= Math.min(position, channel.dialect().maxDistance), "a match starts before the text");
        int whole = Bytes.matchLength(channel.text(), position - distance, position, most);
        int length = whole;
        if (!contexts.flag(WHOLE, Token.length(token) == whole)) {
            length = Token.MIN_MATCH + contexts.number(LENGTH, Token.length(token) - Token.MIN_MATCH);
        }
        CorruptException.check(length >= Token.MIN_MATCH && length <= whole, "a match differs from the text");
        return Token.match(length, distance);
    }

    private int listOffers(int position, int most, int guess) {
        byte[] text = channel.text();
        if (chains == null) {
            chains = new HashChains(HASH_BITS);
        }
        if (inserted < 0) {
            chains.reset(channel.end());
        }
        int oldest = Math.max(0, position - channel.dialect().maxDistance);
        for (int i = Math.max(inserted, oldest); i < position; i++) {
            chains.insert(i, hash(text, i));
        }
        inserted = position;
        int count = 0;
        int earlier = chains.head(hash(text, position));
        for (int visits = 0; visits < MOST_VISITS && earlier >= oldest; visits++) {
            int match = Token.match(Bytes.matchLength(text, earlier, position, most), position - earlier);
            if (Token.length(match) >= Token.MIN_MATCH && match != guess) {
                insert(key(match), count++);
            }
            earlier = chains.previous(earlier);
        }
        return count;
    }

    /** Keeps the offers in order. Most are short and come ever farther away, so they belong near the end. */
    private void insert(int key, int count) {
        int place = count;
        while (place > 0 && offers[place - 1] > key) {
            offers[place] = offers[place - 1];
            place--;
        }
        offers[place] = key;
    }

    private int length(int place) {
        return Token.length(key(offers[place]));
    }

    /** Turns a match into a key that sorts longer ones first, and back. */
    private static int key(int match) {
        return match ^ 0x7FFF_0000;
    }

    private static int hash(byte[] text, int position) {
        // The shift drops the fourth byte.
        return ((Bytes.getInt(text, position) << 8) * 0x9E37_79B1) >>> (32 - HASH_BITS);
    }
}
