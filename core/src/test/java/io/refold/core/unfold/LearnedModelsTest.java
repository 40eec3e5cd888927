package io.refold.core.unfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.refold.core.deflate.CorruptException;
import io.refold.core.deflate.Token;
import io.refold.core.model.Choice;
import io.refold.core.model.Models;
import io.refold.core.model.learned.GeneralModel;
import io.refold.core.model.learned.OptimalModel;
import io.refold.core.model.zlib.ZlibTrees;
import io.refold.core.unfold.MadeUpStream.Cost;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LearnedModelsTest {
    private static final int WHOLE = 1 << 22;
    private static final Choice WHOLE_BITS = new Choice(Models.OPTIMAL, OptimalModel.WHOLE_BITS);
    private static final Choice ENTROPY = new Choice(Models.OPTIMAL, OptimalModel.ENTROPY);

    static List<Choice> models() {
        return List.of(
                general(false, 4096),
                general(true, 0),
                WHOLE_BITS,
                ENTROPY,
                new Choice(Models.WINDOWS_IMAGING, 0),
                new Choice(Models.DOT_NET, 0),
                new Choice(Models.DOT_NET, 12));
    }

    @ParameterizedTest
    @CsvSource({"7zip_5, 350", "7zip_9, 360", "zopfli_15, 330", "libdeflate_12, 250"})
    void recognisesOptimalParsers(String name, int ceiling) throws Exception {
        Cost cost = MadeUpStream.roundTrip(MadeUpStream.resource("encoders/mixed/" + name), WHOLE, null);
        assertEquals("optimal parser", cost.encoder());
        assertTrue(cost.bytes() <= ceiling, cost.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "igzip_1, 4096, true, 787",
        "igzip_3, 4096, true, 600",
        "zlib_1, 32, false, 220",
        "zlib_9, 4096, false, 160"
    })
    void learnsRealEncoders(String name, int depth, boolean fourBytes, int ceiling) throws Exception {
        Cost cost = MadeUpStream.roundTrip(
                MadeUpStream.resource("encoders/mixed/" + name), WHOLE, general(fourBytes, depth));
        assertTrue(cost.bytes() <= ceiling, cost.toString());
    }

    /** None of these is like any encoder that has a model. */
    @ParameterizedTest
    @CsvSource({"5, 1, 1", "4, 3, 2", "3, 11, 258"})
    void learnsMadeUpEncoders(int hashedBytes, int depth, int hashedPerToken) throws Exception {
        MadeUpStream stream = new MadeUpStream(MadeUpStream.text(1, 120_000));
        while (stream.position < stream.length) {
            int start = stream.position;
            stream.add(MadeUpStream.longest(
                    stream.matches(stream.prefix(start, hashedBytes), start, stream.length, depth, 32768), 258));
            for (int place = start; place < Math.min(stream.position, start + hashedPerToken); place++) {
                stream.insert(stream.prefix(place, hashedBytes), place);
            }
        }
        byte[] bytes = stream.write(new ZlibTrees(), 10_000);
        Cost cost = MadeUpStream.roundTrip(bytes, WHOLE, null);
        assertEquals("unknown", cost.encoder());
        assertTrue(cost.bytes() <= bytes.length / 100, cost + " of " + bytes.length);
    }

    @ParameterizedTest
    @MethodSource("models")
    void refoldsAnyChoiceOfTokens(Choice choice) throws Exception {
        Random random = new Random(choice.hashCode());
        for (int length : new int[] {1, 2, 3, 4, 7, 300, 9_000, 70_000}) {
            byte[] stream = whimsical(random, MadeUpStream.text(random.nextLong(), length));
            MadeUpStream.roundTrip(stream, WHOLE, choice);
            MadeUpStream.roundTrip(stream, 11_000, choice);
        }
        MadeUpStream.roundTrip(whimsical(random, new byte[20_000]), WHOLE, choice);
    }

    @ParameterizedTest
    @MethodSource("models")
    void refoldsFlushesAndStoredBlocks(Choice choice) throws Exception {
        Random random = new Random(2);
        Deflater deflater = new Deflater(6, true);
        byte[] output = new byte[200_000];
        int size = 0;
        for (int piece = 0; piece < 12; piece++) {
            deflater.setLevel(piece % 3 == 1 ? 0 : 6);
            deflater.setInput(MadeUpStream.text(piece / 2, piece == 4 ? 70_000 : 1 + random.nextInt(3000)));
            do {
                size += deflater.deflate(output, size, output.length - size, Deflater.SYNC_FLUSH);
            } while (!deflater.needsInput());
        }
        deflater.finish();
        size += deflater.deflate(output, size, output.length - size);
        deflater.end();
        MadeUpStream.roundTrip(Arrays.copyOf(output, size), WHOLE, choice);
    }

    @ParameterizedTest
    @MethodSource("models")
    void damageGivesNoOtherFailureThanBadData(Choice choice) {
        Random random = new Random(3);
        byte[] stream = whimsical(random, MadeUpStream.text(3, 1500));
        Segment segment = MadeUpStream.segments(stream, WHOLE).get(0);
        byte[] corrections = MadeUpStream.unfold(segment, choice);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            byte[] damaged = corrections.clone();
            damaged[2 + random.nextInt(damaged.length - 2)] ^= (byte) (1 << random.nextInt(8));
            try {
                MadeUpStream.refold(segment, damaged, new byte[stream.length], 0);
            } catch (DataFormatException e) {
                refused++;
            }
        }
        assertTrue(refused > 50, refused + " refused");
    }

    @ParameterizedTest
    @CsvSource({Models.GENERAL + ", 16", Models.OPTIMAL + ", 2", Models.WINDOWS_IMAGING + ", 1", Models.DOT_NET + ", 14"
    })
    void refusesParametersThatMeanNothing(int model, int parameters) throws Exception {
        Segment segment =
                MadeUpStream.segments(MadeUpStream.resource("office/1"), WHOLE).get(0);
        assertThrows(CorruptException.class, () -> MadeUpStream.unfold(segment, new Choice(model, parameters)));
    }

    @Test
    void countedPricesSuitZopfliAndWholeBitsSuitLibdeflate() throws Exception {
        byte[] libdeflate = MadeUpStream.resource("encoders/long/libdeflate_12");
        byte[] zopfli = MadeUpStream.resource("encoders/mixed/zopfli_15");
        assertTrue(cost(libdeflate, WHOLE_BITS) < cost(libdeflate, ENTROPY));
        assertTrue(cost(zopfli, ENTROPY) < cost(zopfli, WHOLE_BITS));
    }

    private static int cost(byte[] stream, Choice choice) throws DataFormatException {
        return MadeUpStream.roundTrip(stream, WHOLE, choice).bytes();
    }

    private static Choice general(boolean fourBytes, int depth) {
        return new Choice(Models.GENERAL, GeneralModel.parameters(fourBytes, depth));
    }

    /** Takes literals and any part of any match at random, in blocks of any size. */
    private static byte[] whimsical(Random random, byte[] text) {
        MadeUpStream stream = new MadeUpStream(text);
        while (stream.position < stream.length) {
            int start = stream.position;
            List<Integer> matches = stream.matches(
                    stream.prefix(start, 3), start, stream.length, 1 << random.nextInt(random.nextInt(9) + 1), 32768);
            int match = matches.isEmpty() || random.nextInt(4) == 0 ? 0 : matches.get(random.nextInt(matches.size()));
            int length = random.nextBoolean() ? Token.length(match) : random.nextInt(Token.length(match) + 1);
            stream.add(Token.match(length, Token.distance(match)));
            for (int place = start; place < stream.position; place++) {
                stream.insert(stream.prefix(place, 3), place);
            }
        }
        return stream.write(new ZlibTrees(), 1 + random.nextInt(1 + text.length / 4));
    }
}
