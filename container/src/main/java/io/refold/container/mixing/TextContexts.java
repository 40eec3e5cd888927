package io.refold.container.mixing;

import static io.refold.container.mixing.Hashes.pair;
import static io.refold.container.mixing.Hashes.roll;

/** Contexts for prose, source code and markup: words, lines, and what encloses the place. */
final class TextContexts implements Contexts {
    private static final int DEPTH = 32;

    /** Where in a tag of markup the text is. */
    private static final int OUTSIDE = 0;

    private static final int TAG_NAME = 1;
    private static final int ATTRIBUTES = 2;
    private static final int END_TAG = 3;

    /** For each open bracket or element: a hash of what opened it, and of the last thing closed inside it. */
    private final int[] openers = new int[DEPTH];

    private final int[] siblings = new int[DEPTH];
    private int depth;
    private int word;
    private int previousWord;
    private int earlierWord;

    /** A hash of what has come since the last word, and the last marks, the latest lowest. */
    private int gap;

    private int punctuation;

    /** The last bytes, with one for each run of small letters, capitals or digits. */
    private long shape;

    /** A fading hash of the last bytes that is blind to the values of numbers. */
    private long blind;

    private int column;
    private int indent;
    private int previousIndent;
    private int lineLength = 1;
    private int lineStart;
    private int previousLineStart;
    private int tag;
    private int tagState;
    private int quote;

    @Override
    public void add(int octet, Past past) {
        int before = (int) past.newer & 0xFF;
        boolean letter = isLetter(octet);
        boolean digit = octet >= '0' && octet <= '9';
        if (letter || digit) {
            word = roll(word, octet | 0x20);
        } else {
            if (word != 0) {
                earlierWord = previousWord;
                previousWord = word;
                word = 0;
                gap = 0;
            }
            if (octet != ' ' || before != ' ') {
                gap = roll(gap, octet);
            }
            if (octet > ' ' || octet == '\n') {
                punctuation = (punctuation << 8) | octet;
            }
        }
        int kind = letter ? (octet < 'a' ? 'A' : 'a') : digit ? '0' : octet;
        if (kind != (shape & 0xFF)) {
            shape = (shape << 8) | kind;
            blind = (blind << 3) + (digit ? 1 : octet) * 0x1F35_A7BDL;
        } else if (!digit) {
            blind = (blind << 3) + octet * 0x1F35_A7BDL;
        }
        followLine(octet);
        followNesting(octet, before, letter || digit);
    }

    private void followLine(int octet) {
        if (octet == '\n' || octet == 0) {
            previousLineStart = lineStart;
            previousIndent = indent;
            lineLength = column + 1;
            column = 0;
            lineStart = 0;
            indent = 0;
            quote = 0;
        } else {
            column++;
            if (lineStart == 0 && octet > ' ') {
                lineStart = octet;
            } else if (lineStart == 0) {
                indent++;
            }
            if (octet == '"') {
                quote ^= 1;
            }
        }
    }

    private void followNesting(int octet, int before, boolean inWord) {
        if (tagState == TAG_NAME && (inWord || octet == ':')) {
            tag = roll(tag, octet);
            return;
        } else if (inWord) {
            return;
        }
        tagState = tagState == TAG_NAME ? ATTRIBUTES : tagState;
        switch (octet) {
            case '(', '[', '{' -> open((roll(roll(previousWord, octet), 0) << 8) | octet);
            case ')', ']', '}' -> {
                if ((openers[depth] & 0xFF) != '<') {
                    close();
                }
            }
            case '<' -> {
                tag = 0;
                tagState = TAG_NAME;
                quote = 0;
            }
            case '/' -> {
                if (before == '<') {
                    tagState = END_TAG;
                }
            }
            case '>' -> {
                if (tagState == END_TAG) {
                    close();
                } else if (tagState == ATTRIBUTES && tag != 0) {
                    open((tag & ~0xFF) | '<');
                    if (before == '/') {
                        close();
                    }
                }
                tagState = OUTSIDE;
            }
            case ';' -> tagState = quote == 0 ? OUTSIDE : tagState;
            default -> {}
        }
    }

    private void open(int opener) {
        depth = (depth + 1) % DEPTH;
        openers[depth] = opener;
        siblings[depth] = indent;
    }

    private void close() {
        int closed = openers[depth];
        depth = (depth + DEPTH - 1) % DEPTH;
        siblings[depth] = closed;
    }

    @Override
    public void fill(long[] contexts, Past past) {
        long last = past.last(1);
        contexts[0] = past.last(6);
        contexts[1] = pair(blind << 28, last);
        contexts[2] = pair(
                pair(openers[depth], tagState == ATTRIBUTES ? pair(tag, previousWord) : siblings[depth]),
                word == 0 ? past.last(2) : word);
        contexts[3] = pair(pair(past.behind(lineLength), Math.min(column, 80)), shape & 0xFF);
        contexts[4] = past.last(4);
        contexts[5] = past.last(3);
        contexts[6] = past.last(2);
        contexts[7] = pair(pair(word, previousWord), gap);
        contexts[8] = pair(word, last);
        contexts[9] = pair(shape << 16, word == 0 ? 0 : last);
        contexts[10] = lineStart == 0
                ? pair(pair(indent - previousIndent, punctuation & 0xFFFF), previousLineStart)
                : pair(pair(punctuation & 0xFFFFFF, lineStart), word);
        contexts[11] = pair(pair(word, earlierWord), last);
        contexts[12] = pair(past.afterTwo(), last);
        contexts[13] = last;
    }

    @Override
    public int place(Past past) {
        int sort =
                switch ((int) shape & 0xFF) {
                    case 'a' -> isLetter((int) (past.newer >> 8) & 0xFF) ? 0 : 1;
                    case 'A' -> 2;
                    case '0' -> 3;
                    case ' ' -> lineStart == 0 ? 4 : 5;
                    case '.', '/' -> 6;
                    default -> lineStart == 0 ? 4 : 7;
                };
        return sort + 8 * quote + 16 * tagState;
    }

    @Override
    public long likeness(Past past) {
        return blind << 4;
    }

    private static boolean isLetter(int octet) {
        return ((octet | 0x20) >= 'a' && (octet | 0x20) <= 'z') || octet >= 0x80 || octet == '_';
    }
}
