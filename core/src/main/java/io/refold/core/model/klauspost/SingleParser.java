package io.refold.core.model.klauspost;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** Levels 1 and 2: one table, by a hash of five bytes, probed in pairs. */
final class SingleParser extends TableParser {
    private final boolean fastest;
    private final int bits;

    SingleParser(int level) {
        super(1 << (13 + 2 * level));
        fastest = level == 1;
        bits = 13 + 2 * level;
    }

    @Override
    boolean scan(int from) {
        for (int probe = from; ; probe = nextProbe) {
            int second = probe + 2 + ((probe - literalStart) >> 5);
            if (second > lastProbe()) {
                return false;
            }
            int earlier = swap(hash(probe), probe);
            int slot = hash(second);
            int rival = swap(slot, second);
            if (repeats(probe, earlier, REACH)) {
                nextProbe = second;
                return found(probe, earlier);
            }
            nextProbe = second + 1;
            if (repeats(second, rival, REACH)) {
                if (fastest) {
                    // The encoder files the next position under this one's hash.
                    swap(slot, nextProbe);
                }
                return found(second, rival);
            }
        }
    }

    @Override
    int remember(int probe) {
        for (int i = probe - length + 2; !fastest && i < probe - 5; i += 7) {
            put(hash(i), i);
            put(hash(i + 2), i + 2);
            // Of the eight bytes loaded, only four are left for this hash.
            put(hashOfFive(Bytes.getLong(text, i) >>> 32, bits), i + 4);
        }
        put(hash(probe - 2), probe - 2);
        if (!fastest) {
            put(hash(probe - 1), probe - 1);
        }
        return probe + 1;
    }

    @Override
    boolean probeAfterMatch(int probe) {
        int earlier = swap(hash(probe), probe);
        return repeats(probe, earlier, Token.MAX_DISTANCE) && found(probe, earlier);
    }

    private int hash(int position) {
        return hashOfFive(Bytes.getLong(text, position), bits);
    }
}
