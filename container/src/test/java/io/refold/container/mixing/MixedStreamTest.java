package io.refold.container.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Worksite;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MixedStreamTest {
    private static final Layout SMALL = new Layout(16, Layout.MIN_TABLE_LOG);

    private static MixedStream stream(Layout layout, int threads) {
        return new MixedStream(layout, new Worksite(threads, Long.MAX_VALUE));
    }

    private static Slice compress(MixedStream stream, byte[] body, Style style, int lanesLog) {
        ByteSink compressed = new ByteSink();
        stream.compress(Slice.of(body), List.of(new Piece(style, 0, 0, body.length)), lanesLog, compressed);
        return compressed.slice();
    }

    private static byte[] decompress(MixedStream stream, Slice compressed, int length) {
        return stream.decompress(new ByteSource(compressed), length, work -> {}).toArray();
    }

    private static int size(byte[] body, Style style) {
        Slice compressed = compress(stream(SMALL, 1), body, style, 0);
        assertThat(decompress(stream(SMALL, 1), compressed, body.length)).isEqualTo(body);
        return compressed.length();
    }

    @Test
    void lanesGiveTheSameBytesOnAnyThreadsWhileTheWindowWraps() {
        byte[] body = new byte[300_000];
        byte[] text = Samples.text(1, 3001);
        for (int i = 0; i < body.length; i++) {
            body[i] = i % 9973 == 0 ? (byte) i : text[i % text.length];
        }
        Layout layout = new Layout(19, 24);
        MixedStream alone = stream(layout, 1);
        MixedStream together = stream(layout, 4);
        MixedStream decoder = stream(layout, 2);
        int total = 0;

        for (int lanesLog : new int[] {0, 1}) {
            Slice compressed = compress(alone, body, Style.TEXT, lanesLog);

            assertThat(compress(together, body, Style.TEXT, lanesLog).toArray()).isEqualTo(compressed.toArray());
            assertThat(decompress(decoder, compressed, body.length)).isEqualTo(body);
            total += compressed.length();
        }

        assertThat(total).as("fresh lanes find the text in the window").isLessThan(text.length);
    }

    @Test
    void fieldsLearnTheScaleOfEveryOtherNumber() {
        Random random = new Random(2);
        ByteSink moves = new ByteSink();
        int scale = 1;
        for (int i = 0; i < 4000; i++) {
            scale = random.nextInt(30) == 0 ? 4 << random.nextInt(12) : scale;
            moves.putVarint(scale + random.nextInt(scale)).putVarint(random.nextInt(4));
        }

        assertThat(size(moves.toArray(), Style.FIELDS)).isLessThan(size(moves.toArray(), Style.BINARY));
    }

    @Test
    void namesLearnTheWordsOfCamelCase() {
        Random random = new Random(3);
        String[] words = new String(Samples.text(3, 1500), StandardCharsets.US_ASCII).split("\\W+");
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < 2000; i++) {
            String word = words[random.nextInt(words.length - 1)];
            names.append(i % 3 == 0 ? word.charAt(0) : Character.toUpperCase(word.charAt(0)))
                    .append(word.substring(1))
                    .append(i % 3 == 2 ? "\0" : "");
        }
        byte[] column = names.toString().getBytes(StandardCharsets.US_ASCII);

        assertThat(size(column, Style.NAMES)).isLessThan(size(column, Style.TEXT));
    }

    @Test
    void noiseCostsItsLengthOnce() {
        byte[] noise = Samples.noise(4, 10_000);

        assertThat(size(Samples.concat(noise, noise), Style.NOISE)).isBetween(noise.length, noise.length + 50);
    }

    @Test
    void aPrimerIsMatched() {
        byte[] noise = Samples.noise(5, 5000);
        MixedStream encoder = stream(SMALL, 1);
        MixedStream decoder = stream(SMALL, 1);
        encoder.prime(Slice.of(noise));
        decoder.prime(Slice.of(noise));

        Slice compressed = compress(encoder, noise, Style.NOISE, 0);

        assertThat(compressed.length()).isLessThan(50);
        assertThat(decompress(decoder, compressed, noise.length)).isEqualTo(noise);
    }

    @ParameterizedTest
    @EnumSource(Style.class)
    void anyBytesDecodeToTheStatedLength(Style style) {
        ByteSink forged = new ByteSink().put(0);
        new Pieces(List.of(new Piece(style, Piece.LABELS - 1, Piece.MAX_STRIDE, 3000))).write(forged);
        forged.put(Slice.of(Samples.noise(style.id, 500)));

        assertThat(decompress(stream(new Layout(12, Layout.MIN_TABLE_LOG), 1), forged.slice(), 5000))
                .hasSize(5000);
    }

    @Test
    void anInterruptIsSeenBeforeAnotherRoundEnds() {
        AtomicInteger charges = new AtomicInteger();
        ByteSource endless = new ByteSource(Slice.of(new byte[3]));

        try {
            assertThatThrownBy(() -> stream(SMALL, 1).decompress(endless, 1 << 20, work -> {
                        if (charges.incrementAndGet() == 2) {
                            Thread.currentThread().interrupt();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(charges).hasValue(2);
    }
}
