package io.refold.core.model.klauspost;

import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/** Level 3: buckets of the two latest positions, by a hash of five bytes. */
final class BucketParser extends TableParser {
    private static final int BITS = 16;
    private static final int FARTHEST = Token.MAX_DISTANCE - 4;

    BucketParser() {
        super(2 << BITS);
    }

    @Override
    boolean scan(int from) {
        for (int probe = from; ; probe = nextProbe) {
            nextProbe = probe + 1 + ((probe - literalStart) >> 7);
            if (nextProbe > lastProbe()) {
                return false;
            }
            int bucket = bucket(probe);
            int newer = get(bucket);
            int older = get(bucket + 1);
            pushProbe(bucket, probe);
            if (repeats(probe, newer, FARTHEST)) {
                found(probe, newer);
                return !repeats(probe, older, FARTHEST) || lengthAt(probe, older) <= length || found(probe, older);
            }
            if (probe - newer <= FARTHEST && repeats(probe, older, FARTHEST - 1)) {
                return found(probe, older);
            }
        }
    }

    @Override
    int remember(int probe) {
        for (int i = probe - length + 2; i < probe - 5; i += 6) {
            push(bucket(i), i);
        }
        push(bucket(probe - 2), probe - 2);
        push(bucket(probe - 1), probe - 1);
        return probe + 1;
    }

    @Override
    boolean probeAfterMatch(int probe) {
        int bucket = bucket(probe);
        int newer = get(bucket);
        int older = get(bucket + 1);
        pushProbe(bucket, probe);
        if (repeats(probe, newer, FARTHEST - 1)) {
            return found(probe, newer);
        }
        return probe - newer < FARTHEST && repeats(probe, older, FARTHEST - 1) && found(probe, older);
    }

    @Override
    void rememberLast(int probe) {
        int afterSource = source + length;
        if (afterSource + 8 < chunkEnd) {
            push(bucket(afterSource), afterSource);
        }
    }

    private int bucket(int position) {
        return 2 * hashOfFive(Bytes.getLong(text, position), BITS);
    }
}
