package io.refold.container.mixing;

import io.refold.core.coder.ArithmeticCoder;

/** Codes the bytes of one style that the gate is not sure of: by a guess if that is likely, or else spelled out. */
final class StyleModel {
    /** From these odds a guess is coded as one decision. Lower ones are quicker, and leave the speller less to learn. */
    private static final int LIKELY = 57_500;

    final Contexts contexts;
    private final Past past;
    private final Guesser guesser;
    private final BitSpeller speller;
    private final long[] values = new long[Contexts.COUNT];
    private final int[] hashes = new int[Contexts.COUNT];

    StyleModel(Style style, Past past, int[] cells, HistoryTable table) {
        this.past = past;
        contexts = switch (style) {
            case TEXT -> new TextContexts();
            case PAGE -> new PageContexts();
            case FIELDS -> new FieldContexts();
            case NAMES -> new NameContexts();
            case BINARY, NOISE -> new BinaryContexts();
        };
        guesser = new Guesser(cells);
        speller = new BitSpeller(table);
    }

    /** Codes a byte, given the gate's odds of the longest match. */
    int code(ArithmeticCoder coder, int octet, int gate) {
        int place = look();
        int guess = guesser.guess;
        int coded = guess;
        if (guess < 0) {
            coded = spell(coder, octet, place, guess, 0);
        } else {
            int odds = guesser.estimate(gate, place, past.matches);
            if (odds < LIKELY) {
                coded = spell(coder, octet, place, guess, BitSpeller.faith(odds));
            } else if (coder.code(octet == guess ? 1 : 0, odds) == 0) {
                coded = spell(coder, octet, place, guess, 0);
            }
            guesser.update(coded == guess ? 1 : 0);
        }
        guesser.note(hashes, coded);
        return coded;
    }

    /** Codes a byte that is known not to be the longest match's. */
    int codeSurprise(ArithmeticCoder coder, int octet) {
        int coded = spell(coder, octet, look(), past.matches.longest.expected, 0);
        guesser.note(hashes, coded);
        return coded;
    }

    private int look() {
        past.work += Past.GUESS_WORK;
        Matches matches = past.matches;
        contexts.fill(values, past);
        values[Contexts.COUNT - 1] = (((matches.longest.expected << 9) + matches.alike.expected) << 8) + past.last(1);
        long salt = (long) past.piece.family() * Contexts.COUNT;
        for (int i = 0; i < Contexts.COUNT; i++) {
            hashes[i] = Hashes.of(Hashes.pair(salt + i, values[i]));
        }
        guesser.look(hashes, matches.longest);
        return contexts.place(past);
    }

    private int spell(ArithmeticCoder coder, int octet, int place, int guess, int faith) {
        past.work += Past.SPELLING_WORK;
        return speller.code(coder, octet, hashes, place, guess, faith, past);
    }
}
