package io.refold.container.mixing;

import static io.refold.container.mixing.Hashes.pair;
import static io.refold.container.mixing.Hashes.roll;

/**
 * Contexts for the operators of PDF pages. Kerning, moves and changes of font cut a page's words apart, so the letters
 * are followed apart from all that, and the operators apart from their numbers.
 */
final class PageContexts implements Contexts {
    private static final int OPERATORS = 0;
    private static final int STRING = 1;
    private static final int GLYPHS = 2;
    private static final int ESCAPE = 3;
    private static final int KERN = 4;
    private static final int GLYPH_KERN = 5;

    private int state;
    private long letters;
    private int word;
    private int previousWord;
    private int sinceLetter;
    private int lineLetters;
    private int font;
    private long operators;
    private int token;
    private int previousToken;
    private int earlierToken;
    private int operands;

    @Override
    public void add(int octet, Past past) {
        sinceLetter = roll(sinceLetter, octet);
        switch (state) {
            case STRING -> {
                if (octet == ')') {
                    state = OPERATORS;
                } else if (octet == '\\' || octet == 0x80) {
                    state = ESCAPE;
                } else if (octet == 0x82) {
                    state = KERN;
                } else {
                    addLetter(octet == 0x81 ? ' ' : octet, octet == 0x81 || octet == ' ');
                }
            }
            case GLYPHS -> {
                if (octet == 0) {
                    state = OPERATORS;
                } else if (octet == 2) {
                    state = GLYPH_KERN;
                } else {
                    addLetter(octet, octet == 1 || octet == 6);
                }
            }
            case ESCAPE -> {
                state = STRING;
                addLetter(octet, false);
            }
            case KERN -> state = octet < 0x80 ? STRING : KERN;
            case GLYPH_KERN -> state = octet < 0x80 ? GLYPHS : GLYPH_KERN;
            default -> addOperator(octet, (int) past.newer & 0xFFFF);
        }
    }

    private void addLetter(int letter, boolean space) {
        letters = (letters << 8) | letter;
        sinceLetter = 0;
        lineLetters++;
        if (!space) {
            word = roll(word, letter);
        } else if (word != 0) {
            previousWord = word;
            word = 0;
        }
    }

    private void addOperator(int octet, int before) {
        boolean selector = isMove(before & 0xFF) || isMove(before >> 8);
        if (!selector && (octet == '(' || octet == 0x83)) {
            state = octet == '(' ? STRING : GLYPHS;
        }
        if (octet == 'f' && (before & 0xFF) == 'T') {
            font = roll(earlierToken, previousToken);
        }
        if (isMove(before & 0xFF) && octet > 10) {
            lineLetters = 0;
        }
        if (!selector && (octet == ' ' || octet == '\n')) {
            if (token != 0) {
                earlierToken = previousToken;
                previousToken = token;
                token = 0;
                operands++;
            }
        } else {
            token = roll(token, octet);
            if (!selector && octet >= 'A') {
                operators = (operators << 8) | octet;
                operands = 0;
            }
        }
    }

    private static boolean isMove(int octet) {
        return octet >= 0x85 && octet <= 0x8E;
    }

    @Override
    public void fill(long[] contexts, Past past) {
        long last = past.last(1);
        boolean inText = state != OPERATORS;
        long here = inText ? state : pair(token, operators & 0xFF);
        contexts[0] = past.last(6);
        contexts[1] = inText ? pair(letters << 16, state) : pair(pair(past.older << 32, past.newer), 0);
        contexts[2] = pair(pair(lineLetters >> 1, here), word == 0 ? 1 : 0);
        contexts[3] = past.last(4);
        contexts[4] = pair(pair(word, previousWord), here);
        contexts[5] = inText ? pair(letters << 32, state) : pair(pair(operators << 16, operands), token);
        contexts[6] = past.last(3);
        contexts[7] = pair(pair(word, here), font);
        contexts[8] = inText ? pair(letters << 40, state) : pair(pair(previousToken, earlierToken), token);
        contexts[9] = pair(pair(letters & 0xFF, sinceLetter), font);
        contexts[10] = inText ? pair(letters << 48, state) : pair(pair(operators << 48, font), pair(token, operands));
        contexts[11] = pair(past.afterTwo(), last);
        contexts[12] = past.last(2);
        contexts[13] = last;
    }

    @Override
    public int place(Past past) {
        if (state != OPERATORS) {
            return 2 * state + (word == 0 ? 1 : 0) + (sinceLetter == 0 ? 0 : 12);
        }
        int last = (int) past.newer & 0xFF;
        return isMove(last)
                ? 24
                : isMove((int) (past.newer >> 8) & 0xFF) ? 25 : 32 + (last >> 4) + (token == 0 ? 16 : 0);
    }

    @Override
    public long likeness(Past past) {
        return state == OPERATORS ? pair(operators, pair(operands, token)) : pair(letters, sinceLetter);
    }
}
