package io.refold.core.model.klauspost;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** Levels 4 to 6: a table by a hash of four bytes, and buckets by a hash of seven. Level 4 reads only their first. */
final class DualParser extends TableParser {
    private static final int BITS = 15;

    private final int level;
    /** The distance of the chunk's last match. */
    private int lastDistance;

    DualParser(int level) {
        super(3 << BITS);
        this.level = level;
    }

    @Override
    protected boolean enterChunk() {
        lastDistance = 1;
        return super.enterChunk();
    }

    @Override
    boolean scan(int from) {
        for (int probe = from; ; probe = nextProbe) {
            nextProbe = probe + 1 + ((probe - literalStart) >> (level == 6 ? 7 : 6));
            if (nextProbe > lastProbe()) {
                return false;
            }
            int brief = swap(slot(probe), probe);
            int bucket = bucket(probe);
            int newer = get(bucket);
            int older = level > 4 && probe - newer <= REACH ? get(bucket + 1) : probe;
            pushProbe(bucket, probe);
            if (repeats(probe, newer, REACH)) {
                found(probe, newer);
                challenge(probe, older);
            } else if (repeats(probe, older, REACH)) {
                found(probe, older);
            } else if (repeats(probe, brief, REACH)) {
                found(probe, brief);
                challengeBrief(probe);
            } else {
                continue;
            }
            if (level > 4) {
                swap(slot(nextProbe), nextProbe);
                pushProbe(bucket(nextProbe), nextProbe);
                challengeFromEnd();
            }
            return true;
        }
    }

    /** Takes a rival if it is longer. From level 5, lengths are compared only as far as one token goes. */
    private boolean challenge(int position, int earlier) {
        return (level == 4 || length < Token.MAX_MATCH)
                && repeats(position, earlier, REACH)
                && lengthAt(position, earlier) > length
                && found(position, earlier);
    }

    /** A match that only the short hash found has to face those just after it. */
    private void challengeBrief(int probe) {
        if (level == 6 && challenge(probe + 1, probe + 1 - lastDistance)) {
            return;
        }
        int bucket = bucket(nextProbe);
        int newer = get(bucket);
        if (misplacesRival()) {
            // It takes the rival's distance for its place in the buffer.
            int measured = buffer.start + nextProbe - newer + 4;
            if (repeats(nextProbe, newer, REACH)
                    && measured >= 0
                    && measured <= nextProbe + 4
                    && 4 + lengthAt(nextProbe + 4, measured) > length) {
                found(nextProbe, newer);
            }
            return;
        }
        boolean won = challenge(nextProbe, newer);
        if ((level == 6 || (level == 5 && !won)) && nextProbe - newer <= REACH) {
            challenge(nextProbe, get(bucket + 1));
        }
    }

    /** Looks for a longer match among those that agree just past this one's end, giving up its first two bytes. */
    private void challengeFromEnd() {
        if (start + length >= lastProbe() || (level == 5 && length >= 30)) {
            return;
        }
        int bucket = bucket(start + length);
        int position = start + 2;
        for (int place = 0; place < level - 4; place++) {
            int earlier = get(bucket + place) - length + 2;
            if (position - earlier > REACH) {
                return;
            }
            if (earlier >= buffer.floor && earlier < position && lengthAt(position, earlier) > length) {
                found(position, earlier);
            }
        }
    }

    @Override
    int remember(int probe) {
        lastDistance = start - source;
        if (level == 6) {
            for (int i = nextProbe + 1; i < probe - 1; i += 2) {
                enter(i, i);
                push(bucket(i + 1), i + 1);
            }
            return probe;
        }
        int i = level == 4 ? nextProbe : probe - length + 1;
        if (level == 5 && i < probe - 1) {
            enter(i, i);
            enter(i + 2, i + 1);
            i += 4;
        }
        for (; i < probe - 1; i += 3) {
            enter(i + 1, i);
            if (level == 4) {
                push(bucket(i + 1), i + 1);
            }
        }
        enter(probe - 1, probe - 1);
        return probe;
    }

    @Override
    void rememberLast(int probe) {
        if (level == 4 && probe + 8 < chunkEnd) {
            enter(probe, probe);
        }
        for (int i = nextProbe + 1; level == 6 && i < chunkEnd - 8; i += 2) {
            enter(i, i);
        }
    }

    private void enter(int inTable, int inBuckets) {
        put(slot(inTable), inTable);
        push(bucket(inBuckets), inBuckets);
    }

    private int slot(int position) {
        return (Bytes.getInt(text, position) * 0x9E37_79B1) >>> (32 - BITS);
    }

    /** Buckets lie after the table, in pairs of slots. The shift drops the eighth byte. */
    private int bucket(int position) {
        return (1 << BITS)
                + 2 * (int) (((Bytes.getLong(text, position) << 8) * 58_295_818_150_454_627L) >>> (64 - BITS));
    }
}
