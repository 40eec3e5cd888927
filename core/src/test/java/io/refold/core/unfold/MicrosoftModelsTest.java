package io.refold.core.unfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.refold.core.deflate.Token;
import io.refold.core.model.microsoft.DotNetTrees;
import io.refold.core.model.zlib.ZlibTrees;
import io.refold.core.unfold.MadeUpStream.Cost;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Microsoft's encoders run only on Windows, so these streams come from zlib and from plain imitations. */
class MicrosoftModelsTest {
    private static final int WHOLE = 1 << 22;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5})
    void replaysOffice(int level) throws Exception {
        assertCost("Office " + level, 3, MadeUpStream.roundTrip(MadeUpStream.resource("office/" + level), WHOLE, null));
    }

    @ParameterizedTest
    @ValueSource(ints = {5_000, 300_000})
    void replaysTheWindowsCodec(int length) throws Exception {
        MadeUpStream stream = new MadeUpStream(MadeUpStream.text(1, length));
        byte[] bytes = imitateImaging(stream, place -> stream.prefix(place, 3));
        assertCost("Windows PNG codec", 3, MadeUpStream.roundTrip(bytes, WHOLE, null));
    }

    @Test
    void paysLittleForTheWindowsCodecsCollisions() throws Exception {
        MadeUpStream stream = new MadeUpStream(MadeUpStream.text(2, 300_000));
        int[] table = new Random(3).ints(768, 0, 1 << 15).toArray();
        byte[] bytes = imitateImaging(
                stream,
                place -> table[stream.at(place)]
                        ^ table[256 + stream.at(place + 1)]
                        ^ table[512 + stream.at(place + 2)]);
        assertCost("Windows PNG codec", bytes.length / 100, MadeUpStream.roundTrip(bytes, WHOLE, null));
    }

    @ParameterizedTest
    @CsvSource({"300, 4096, 3", "60000, 4096, 4", "60000, 8192, 4", "60000, 5000, 250"})
    void replaysDotNet(int length, int writeSize, int ceiling) throws Exception {
        byte[] bytes = imitateDotNet(new MadeUpStream(MadeUpStream.text(4, length)), writeSize);
        assertEquals("edbd07601c499625", HexFormat.of().formatHex(Arrays.copyOf(bytes, 8)), "its well-known start");
        assertCost(".NET Framework", ceiling, MadeUpStream.roundTrip(bytes, WHOLE, null));
    }

    @Test
    void findsDotNetsWritesAgainInLaterSegments() throws Exception {
        byte[] bytes = imitateDotNet(new MadeUpStream(MadeUpStream.text(5, 300_000)), 4096);
        assertCost(".NET Framework", 80, MadeUpStream.roundTrip(bytes, 70_001, null));
    }

    private static byte[] imitateImaging(MadeUpStream stream, IntToLongFunction hash) {
        while (stream.position < stream.length) {
            int start = stream.position;
            int match = MadeUpStream.longest(
                    stream.matches(hash.applyAsLong(start), start, stream.length - 2, 5, 32767), 258);
            stream.add(Token.length(match) == 3 && Token.distance(match) > 4096 ? 0 : match);
            for (int place = start; place < stream.position; place++) {
                stream.insert(hash.applyAsLong(place), place);
            }
        }
        return stream.write(new ZlibTrees(), 32768);
    }

    private static byte[] imitateDotNet(MadeUpStream stream, int writeSize) {
        IntToLongFunction hash =
                place -> (stream.at(place) << 8 ^ stream.at(place + 1) << 4 ^ stream.at(place + 2)) % 2048;
        while (stream.position < stream.length) {
            int place = stream.position;
            int end = Math.min(stream.length, (place / writeSize + 1) * writeSize);
            if (end - place <= 3) {
                stream.add(0);
                continue;
            }
            int match = MadeUpStream.longest(stream.matches(hash.applyAsLong(place), place, end, 32, 8191), 33);
            stream.insert(hash.applyAsLong(place), place++);
            int length = Token.length(match);
            if (length >= 3 && length <= 6) {
                int next = MadeUpStream.longest(
                        stream.matches(hash.applyAsLong(place), place, end, length == 3 ? 32 : 8, 8191), 33);
                stream.insert(hash.applyAsLong(place), place++);
                if (Token.length(next) > length) {
                    stream.add(0);
                    match = next;
                }
            }
            stream.add(match);
            for (; stream.position < end && place < Math.min(stream.position, end - 2); place++) {
                stream.insert(hash.applyAsLong(place), place);
            }
        }
        return stream.write(new DotNetTrees(), Integer.MAX_VALUE);
    }

    private static void assertCost(String encoder, int ceiling, Cost cost) {
        assertEquals(encoder, cost.encoder());
        assertTrue(cost.bytes() <= ceiling, cost + " exceeds " + ceiling);
    }
}
