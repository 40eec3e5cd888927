package io.refold;

import static io.refold.Samples.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.frame.BlockParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamageTest {
    private static final byte[] ORIGINAL =
            Samples.zip(ZipEntry.DEFLATED, Samples.text(1, 500), Samples.gzip(Samples.text(1, 500)));

    /** Between them these files hold every kind of block and every compression. */
    static Stream<byte[]> packedFiles() {
        RefoldOptions defaults = RefoldOptions.defaults();
        RefoldOptions best = RefoldOptions.best().withBlockSize(256 << 10).withMemoryLimit(32 << 20);
        return Stream.of(
                Refold.pack(Samples.noise(1, 100)),
                Refold.pack(ORIGINAL),
                Refold.pack(ORIGINAL, defaults.withLevel(0)),
                Refold.pack(ORIGINAL, defaults.withSeekable(1 << 20)),
                Refold.pack(new byte[300_000], defaults.withBlockSize(256 << 10)),
                Refold.pack(new byte[300_000], best));
    }

    @ParameterizedTest
    @MethodSource("packedFiles")
    void everyTruncationIsReportedWhereItIs(byte[] packed) {
        for (int length = 0; length < packed.length; length++) {
            byte[] cut = Arrays.copyOf(packed, length);

            assertThatThrownBy(() -> Refold.restore(cut))
                    .isInstanceOfSatisfying(
                            TruncatedInputException.class,
                            e -> assertThat(e.offset()).isEqualTo(cut.length));
        }
    }

    @ParameterizedTest
    @MethodSource("packedFiles")
    void everyFlippedBitIsReportedAndNoWrongByteComesFirst(byte[] packed) throws IOException {
        byte[] original = Refold.restore(packed);
        for (int bit = 0; bit < 8 * packed.length; bit++) {
            byte[] flipped = packed.clone();
            flipped[bit / 8] ^= (byte) (1 << bit % 8);
            ByteArrayOutputStream out = new ByteArrayOutputStream();

            assertThatThrownBy(() -> {
                        try (InputStream in = new RefoldInputStream(new ByteArrayInputStream(flipped))) {
                            in.transferTo(out);
                        }
                    })
                    .as("bit %d", bit)
                    .isInstanceOf(RefoldException.class);
            assertThat(Arrays.mismatch(out.toByteArray(), original)).isIn(-1, out.size());
        }
    }

    @Test
    void eachKindOfTroubleHasItsOwnException() {
        byte[] packed = Refold.pack(ORIGINAL);
        byte[] newer = packed.clone();
        newer[4] = 2;
        byte[] damaged = packed.clone();
        damaged[40] ^= 1;

        assertThatThrownBy(() -> Refold.restore(ORIGINAL)).isInstanceOf(NotRefoldException.class);
        assertThatThrownBy(() -> Refold.restore(newer))
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContaining("upgrade");
        assertThatThrownBy(() -> Refold.restore(damaged))
                .isInstanceOf(DamagedInputException.class)
                .hasMessageContaining("at byte 5");
        assertThatThrownBy(() -> Refold.restore(concat(packed, new byte[3])))
                .isInstanceOf(DamagedInputException.class)
                .hasMessageContaining("at byte " + packed.length + ": junk");
    }

    @Test
    void blocksOutOfOrderAreCaughtBeforeTheirBytesComeOut() {
        byte[] packed =
                Refold.pack(Samples.text(1, 3 << 18), RefoldOptions.fast().withBlockSize(256 << 10));
        BlockParser parser = new BlockParser(0, false, Long.MAX_VALUE);
        ByteBuffer input = ByteBuffer.wrap(packed);
        parser.parse(input);
        int second = input.position();
        parser.parse(input);
        byte[] withoutSecond =
                concat(Arrays.copyOf(packed, second), Arrays.copyOfRange(packed, input.position(), packed.length));

        assertThatThrownBy(() -> Refold.restore(withoutSecond))
                .hasMessage("damaged at byte " + second + ": a block's checksum is wrong");
    }
}
