package io.refold.core.model.zlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.refold.core.correction.Channel;
import io.refold.core.deflate.Bytes;
import io.refold.core.deflate.Parse;
import io.refold.core.deflate.Token;
import io.refold.core.testing.Texts;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The format specifies the plain walk, so the fast search must agree with it everywhere. */
class RacingSearchTest {
    @Test
    void findsWhatThePlainWalkFinds() {
        RankedChains chains = new RankedChains();
        int refined = 0;
        int wide = 0;
        for (int seed = 0; seed < 24 * Integer.getInteger("rounds", 1); seed++) {
            Random random = new Random(seed * 7919L);
            int length = 20_000 + random.nextInt(130_000);
            byte[] text = seed % 2 == 0
                    ? Texts.words(seed, length)
                    : Texts.noise(seed, length, 2 << seed / 2 % 2 * random.nextInt(6));
            Variant variant = seed % 3 > 0 ? Variant.ZLIB : Variant.values()[3 + random.nextInt(2)];
            int windowBits = random.nextBoolean() ? 15 : 9 + random.nextInt(6);
            compare(
                    new ZlibSettings(
                            4 + seed % 5,
                            variant,
                            seed % 7 < 2 ? ZlibSettings.FILTERED : 0,
                            windowBits,
                            1 + random.nextInt(9),
                            0),
                    text,
                    chains,
                    random);
            refined += chains.refined() ? 1 : 0;
            wide += chains.hasWide() ? 1 : 0;
        }
        assertTrue(refined > wide && wide > 0, refined + " refined, " + wide + " wide");
    }

    private static void compare(ZlibSettings settings, byte[] plain, RankedChains chains, Random random) {
        byte[] text = Arrays.copyOf(plain, plain.length + Bytes.PADDING);
        Channel channel = new Channel();
        channel.open(channel.coder(), text, 0, plain.length, new Parse(), null);
        RacingSearch search = new RacingSearch(settings, channel, chains);
        Hash hash = new Hash(settings);
        int[] heads = new int[1 << 16];
        int[] previous = new int[plain.length];
        for (int position = 0; position < plain.length; position++) {
            previous[position] = heads[hash.at(text, position)];
            heads[hash.at(text, position)] = position;
        }
        for (int position = 0; position < plain.length - 3; position += 1 + random.nextInt(6)) {
            int most = Math.min(Token.MAX_MATCH, plain.length - position);
            int toBeat = Math.min(most - 1, random.nextBoolean() ? 2 : 2 + random.nextInt(14));
            int visits = settings.chain() >> 2 * random.nextInt(2);
            assertEquals(
                    walk(settings, text, previous, position, most, toBeat, visits),
                    search.find(position, most, toBeat, visits, 0));
        }
    }

    private static int walk(
            ZlibSettings settings, byte[] text, int[] previous, int position, int most, int toBeat, int visits) {
        int best = toBeat;
        int match = 0;
        int earlier = previous[position];
        for (int visit = 0; visit < visits && earlier > 0 && best < settings.niceLength(); visit++) {
            if (position - earlier > settings.maxDistance() - Math.min(visit, 1)) {
                break;
            }
            int length = Bytes.matchLength(text, earlier, position, most);
            if (length > best) {
                best = length;
                match = Token.match(length, position - earlier);
            }
            earlier = previous[earlier];
        }
        boolean tooFar = best == 3 && Token.distance(match) > settings.farthestThree();
        return tooFar || best < settings.shortestLazyMatch() ? 0 : match;
    }
}
