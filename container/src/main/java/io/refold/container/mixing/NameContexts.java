package io.refold.container.mixing;

import static io.refold.container.mixing.Hashes.pair;
import static io.refold.container.mixing.Hashes.roll;

/**
 * Contexts for a column of <i>names</i>, each ended by a zero. A name is made of <i>words</i>, which begin at capitals
 * and after punctuation. All such columns share their words, and most names are like one of the two before.
 */
final class NameContexts implements Contexts {
    /** Hashes of the unfinished name and word, and of those before them. */
    private int name;

    private int previousName;
    private int earlierName;
    private int word;
    private int previousWord;

    /** The last characters that were no letters or digits, the latest lowest. */
    private int punctuation;

    private int sort;

    @Override
    public void add(int octet, Past past) {
        boolean capital = octet >= 'A' && octet <= 'Z';
        boolean small = (octet >= 'a' && octet <= 'z') || (octet >= '0' && octet <= '9');
        if (word != 0 && !small && !(capital && sort == 1)) {
            previousWord = word;
            word = 0;
        }
        if (capital || small) {
            word = roll(word, octet | 0x20);
        } else {
            punctuation = (punctuation << 8) | octet;
        }
        sort = small ? 0 : capital ? 1 : octet == 0 ? 2 : 3;
        if (octet == 0) {
            earlierName = previousName;
            previousName = name;
        }
        name = octet == 0 ? 0 : roll(name, octet);
    }

    @Override
    public void fill(long[] contexts, Past past) {
        long last = past.last(1);
        int label = past.piece.label();
        contexts[0] = pair(pair(earlierName, previousName), name);
        contexts[1] = past.last(8);
        contexts[2] = pair(earlierName, name);
        contexts[3] = past.last(5);
        contexts[4] = pair(past.afterTwo(), last);
        contexts[5] = pair(previousName, name);
        contexts[6] = past.last(3);
        contexts[7] = pair(name, label);
        contexts[8] = pair(pair(word, previousWord), last);
        contexts[9] = pair(word, word == 0 ? last : 0);
        contexts[10] = pair(pair(punctuation & 0xFFFFFF, word), label);
        contexts[11] = past.last(2);
        contexts[12] = pair(pair(punctuation & 0xFFFF, sort), label);
        contexts[13] = pair(last, label);
    }

    @Override
    public int place(Past past) {
        return 4 * (past.piece.label() & 15) + sort;
    }

    @Override
    public long likeness(Past past) {
        return pair(previousName, name);
    }
}
