package io.refold.core.model.zlib;

import io.refold.core.correction.Channel;
import io.refold.core.correction.HashChains;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Token;

/**
 * The search of zlib-ng's level 9. After each match it hops to the chain, among those of the match's later bytes, that
 * leads farthest back. That can overlook matches, so the hops are replayed one by one.
 */
final class HoppingSearch implements LazyParser.Search {
    private final HashChains chains;
    private final Hash hash;
    private final byte[] text;
    private final int maxDistance;
    private final int niceLength;
    private int hashed;
    /** The candidate is {@code link - offset}. */
    private int link;

    private int offset;

    HoppingSearch(ZlibSettings settings, Channel channel, HashChains chains) {
        this.chains = chains;
        hash = new Hash(settings);
        text = channel.text();
        maxDistance = settings.maxDistance();
        niceLength = settings.niceLength();
        chains.reset(channel.end());
    }

    @Override
    public int find(int position, int most, int toBeat, int visits, int origin) {
        for (; hashed <= position; hashed++) {
            chains.insert(hashed, hash.at(text, hashed));
        }
        link = chains.previous(position);
        offset = 0;
        int tooOld = Math.max(origin, position - maxDistance);
        if (link <= origin || link < tooOld || most < 4) {
            return 0;
        }
        for (int shift = 1; shift <= toBeat - 2; shift++) {
            hop(chains.head(hash.at(text, position + shift)), shift);
        }
        if (toBeat >= Token.MIN_MATCH && link - offset <= tooOld) {
            return 0;
        }
        int best = toBeat;
        int match = 0;
        int left = visits;
        while (true) {
            int earlier = link - offset;
            int length = Bytes.getChar(text, earlier + best - 1) == Bytes.getChar(text, position + best - 1)
                    ? Bytes.matchLength(text, earlier, position, most)
                    : 0;
            if (length > best) {
                best = length;
                match = Token.match(length, position - earlier);
                if (length >= Math.min(niceLength, most)) {
                    break;
                }
                if (length > Token.MIN_MATCH && earlier + length < position) {
                    if (!hopAfter(earlier, position, length, tooOld)) {
                        break;
                    }
                    continue;
                }
            }
            link = chains.previous(link);
            if (--left == 0 || link - offset <= tooOld) {
                break;
            }
        }
        return match;
    }

    /** Returns false if one of the chains has nothing more in the window. */
    private boolean hopAfter(int earlier, int position, int length, int tooOld) {
        link = earlier;
        offset = 0;
        for (int shift = 0; shift <= length - Token.MIN_MATCH; shift++) {
            if (hop(chains.previous(earlier + shift), shift) && link - offset <= tooOld) {
                return false;
            }
        }
        hop(chains.head(hash.at(text, position + length - 4)), length - 4);
        return link - offset > tooOld;
    }

    private boolean hop(int target, int shift) {
        if (target >= link) {
            return false;
        }
        link = target;
        offset = shift;
        return true;
    }
}
