package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/** Finds what zlib's walk along one hash chain finds, in fewer steps. */
final class RacingSearch implements LazyParser.Search {
    private static final int FAR = 0xFFFF;
    private static final int BATCH = 512;
    private static final int SOLO = 2;

    private final int[] heads = new int[FAR + 1];
    private final int[] links = new int[FAR + 1];
    private int base;
    private int end;
    private int hashed;
    private byte[] text = new byte[0];
    private Hash hash = new Hash(ZlibSettings.of(6));
    private int maxDistance;
    private int niceLength;

    void begin(ZlibSettings settings, Channel channel) {
        long next = (long) base + end + FAR;
        end = channel.end();
        if (next + end > Integer.MAX_VALUE - 2 * FAR) {
            Arrays.fill(heads, 0);
            next = FAR;
        }
        base = (int) next;
        hashed = 0;
        text = channel.text();
        hash = new Hash(settings);
        maxDistance = settings.maxDistance();
        niceLength = settings.niceLength();
    }

    private void hashPast(int position) {
        int[] heads = this.heads;
        int[] links = this.links;
        byte[] text = this.text;
        Hash hash = this.hash;
        int base = this.base;
        int to = Math.min(end, position + Token.MAX_MATCH + BATCH);
        for (int i = Math.max(hashed, position - Token.MAX_DISTANCE); i < to; i++) {
            int bucket = hash.at(text, i);
            int previous = heads[bucket] - base;
            heads[bucket] = i + base;
            links[i & FAR] = (links[previous & FAR] | FAR) + 1 | Math.min(i - previous, FAR);
        }
        hashed = to;
    }

    @Override
    public int find(int position, int most, int toBeat, int visits, int origin) {
        if (position + most > hashed) {
            hashPast(position);
        }
        int[] links = this.links;
        byte[] text = this.text;
        int earlier = position - (links[position & FAR] & FAR);
        int tooOld = Math.max(origin, position - maxDistance);
        if (earlier <= origin || earlier < tooOld) {
            return 0;
        }
        int enough = Math.min(niceLength, most);
        int best = toBeat;
        int match = 0;
        int ending = Bytes.getChar(text, position + best - 1);
        int left = visits;
        int solo = visits - SOLO;
        do {
            if (Bytes.getChar(text, earlier + best - 1) == ending) {
                int length = Bytes.matchLength(text, earlier, position, most);
                if (length > best) {
                    match = Token.match(length, position - earlier);
                    if (length >= enough) {
                        return match;
                    }
                    best = length;
                    ending = Bytes.getChar(text, position + best - 1);
                }
            }
            earlier -= links[earlier & FAR] & FAR;
            if (earlier <= tooOld || --left == 0) {
                return match;
            }
        } while (left > solo || best < hash.width());
        return race(position, most, best, match, earlier, left, visits, tooOld);
    }

    private int race(int position, int most, int best, int match, int earlier, int left, int visits, int tooOld) {
        int[] links = this.links;
        byte[] text = this.text;
        int enough = Math.min(niceLength, most);
        int beginning = Bytes.getInt(text, position);
        int rank = links[position & FAR] >>> 16;
        while (true) {
            int offset = best + 1 - hash.width();
            int ending = Bytes.getInt(text, position + best - 3);
            int rival = position;
            int length;
            while (true) {
                if (Bytes.getInt(text, earlier + best - 3) == ending) {
                    length = Bytes.matchLength(text, earlier, position, most);
                    if (length > best) {
                        break;
                    }
                }
                rival -= links[rival + offset & FAR] & FAR;
                if (rival <= tooOld) {
                    return match;
                }
                if (Bytes.getInt(text, rival) == beginning && rival < earlier) {
                    length = Bytes.matchLength(text, rival, position, most);
                    if (length > best) {
                        left = visits + 1 - (rank - (links[rival & FAR] >>> 16) & FAR);
                        if (left <= 0) {
                            return match;
                        }
                        earlier = rival;
                        break;
                    }
                }
                earlier -= links[earlier & FAR] & FAR;
                if (earlier <= tooOld || --left == 0) {
                    return match;
                }
            }
            best = length;
            match = Token.match(length, position - earlier);
            earlier -= links[earlier & FAR] & FAR;
            if (length >= enough || earlier <= tooOld || --left == 0) {
                return match;
            }
        }
    }
}
