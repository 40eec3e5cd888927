package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaseTest {
    private static final RefoldOptions DEFAULTS = RefoldOptions.defaults();
    private static final byte[] TEXT = Samples.text(1, 30_000);
    private static final byte[] OLD = Refold.pack(Versions.docx(TEXT));
    private static final byte[] NEW = Versions.docx(Versions.edited(TEXT, 100, 20_000));
    private static final RefoldOptions BASED = DEFAULTS.withBase(Versions.base(OLD));

    /** A block with the hash: type, length, SHA-256 and checksum. */
    private static final int NAME = 38;

    private static RefoldOptions level(String name) {
        return switch (name) {
            case "best" -> RefoldOptions.best();
            case "ultra" -> RefoldOptions.ultra();
            default -> DEFAULTS.withLevel(Integer.parseInt(name));
        };
    }

    private static byte[] roundTrip(byte[] original, RefoldOptions options) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        assertThat(Refold.pack(new ByteArrayInputStream(original), packed, options)
                        .verificationFailures())
                .isZero();
        ByteArrayOutputStream restored = new ByteArrayOutputStream();
        Refold.restore(new ByteArrayInputStream(packed.toByteArray()), restored, options);
        assertThat(Arrays.mismatch(restored.toByteArray(), original)).isEqualTo(-1);
        return packed.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"9, 9", "1, 1", "0, 0", "best, best", "1, 9", "9, 1", "best, 9", "9, ultra", "0, 12"})
    void anEditedDocumentCostsItsEditsAtAnyLevels(String baseLevel, String newLevel) throws IOException {
        for (UnaryOperator<byte[]> document : List.<UnaryOperator<byte[]>>of(Versions::docx, Versions::pdf)) {
            RefoldBase base = Versions.base(Refold.pack(document.apply(TEXT), level(baseLevel)));
            byte[] edited = document.apply(Versions.edited(TEXT, 100, 20_000));

            assertThat(roundTrip(edited, level(newLevel).withBase(base)).length).isLessThan(edited.length / 50);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"9", "best", "ultra"})
    void aBaseOfLikeTextServesAsADictionary(String name) throws IOException {
        byte[] prose = Samples.text(5, 1900);
        byte[] words =
                new String(prose, StandardCharsets.US_ASCII).replace(' ', '\n').getBytes(StandardCharsets.US_ASCII);
        RefoldOptions options = level(name).withBase(Versions.base(Refold.pack(words)));

        assertThat(roundTrip(prose, options).length).isLessThan(Refold.pack(prose, level(name)).length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1", "9", "best"})
    void anUnrelatedBaseCostsItsNameAndNoMore(String name) throws IOException {
        RefoldOptions options = level(name).withBlockSize(256 << 10);
        RefoldOptions based = options.withBase(Versions.base(OLD));
        for (byte[] original :
                List.of(Samples.gzip(Samples.text(2, 9000)), Samples.text(3, 600_000), Samples.noise(4, 600_000))) {
            assertThat(roundTrip(original, based).length)
                    .isLessThanOrEqualTo(Refold.pack(original, options).length + NAME);
        }
    }

    @Test
    void aMissingOrWrongBaseIsNamedBeforeAnyOutput() throws Exception {
        byte[] packed = roundTrip(NEW, BASED);
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(OLD));
        RefoldOptions wrong = DEFAULTS.withBase(Versions.base(Refold.pack(Versions.docx(TEXT), RefoldOptions.fast())));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        for (RefoldOptions options : List.of(DEFAULTS, wrong)) {
            assertThatThrownBy(() -> Refold.restore(new ByteArrayInputStream(packed), out, options))
                    .hasMessageStartingWith(options.equals(wrong) ? "wrong base" : "it needs the base")
                    .isInstanceOfSatisfying(
                            BaseException.class, e -> assertThat(e.neededHash()).contains(hash));
            assertThatThrownBy(() -> Refold.salvage(new MemoryChannel(packed), out, options))
                    .isInstanceOf(BaseException.class);
        }

        assertThat(out.size()).isZero();
        assertThat(Refold.restore(new ByteArrayInputStream(packed), out, BASED).baseHash())
                .contains(hash);
        assertThat(Refold.restore(new ByteArrayInputStream(OLD), out, wrong).baseHash())
                .isEmpty();
    }

    @Test
    void aBaseHasToBeWholeAndStandAlone() {
        byte[] flipped = OLD.clone();
        flipped[flipped.length / 2] ^= 1;

        assertThatThrownBy(() -> Versions.base(flipped)).hasMessageContaining("the base is damaged");
        assertThatThrownBy(() -> Versions.base(Arrays.copyOf(OLD, OLD.length - 1)))
                .hasMessageContaining("the base is damaged");
        assertThatThrownBy(() -> Versions.base(NEW)).hasMessageContaining("not a Refold file");
        assertThatThrownBy(() -> Versions.base(Refold.pack(NEW, BASED)))
                .hasCauseInstanceOf(BaseException.class)
                .hasMessageContaining("stand alone");
    }

    @Test
    void aBaseBeyondTheMemoryLimitGivesWhatFits() throws IOException {
        byte[] old = Samples.concat(HostileInputs.repeat(Samples.text(1, 500_000), 4), Samples.noise(1, 12 << 20));
        byte[] packedOld = Refold.pack(old, DEFAULTS.withLevel(1).withBlockSize(1 << 20));
        byte[] edited = Versions.edited(old, 5, 3 << 20, 13 << 20);
        RefoldOptions tight = DEFAULTS.withLevel(1).withMemoryLimit(32 << 20);
        RefoldOptions partly = tight.withBase(Versions.base(packedOld, tight));

        byte[] wholly = roundTrip(edited, DEFAULTS.withLevel(1).withBase(Versions.base(packedOld)));

        assertThat(wholly.length).isLessThan(1000);
        assertThat(roundTrip(edited, partly).length).isBetween(4 << 20, 11 << 20);
        assertThatThrownBy(() -> Refold.restore(wholly, partly.withMemoryLimit(1 << 30)))
                .isInstanceOf(LimitExceededException.class);
        assertThat(Versions.base(packedOld, tight).isPartlyLoaded()).isTrue();
        assertThat(Versions.base(packedOld).isPartlyLoaded()).isFalse();
    }

    @Test
    void aRefusalNamesALimitUnderWhichTheBaseFits() throws IOException {
        byte[] old = Samples.noise(1, 50 << 20);
        RefoldOptions quick = DEFAULTS.withLevel(1).withMaxDepth(0);
        byte[] packedOld = Refold.pack(old, quick);
        byte[] end = Arrays.copyOfRange(old, 49 << 20, old.length);
        byte[] packed = Refold.pack(end, quick.withBase(Versions.base(packedOld)));
        RefoldOptions tight = DEFAULTS.withMemoryLimit(32 << 20);

        assertThatThrownBy(() -> Refold.restore(packed, tight.withBase(Versions.base(packedOld, tight))))
                .isInstanceOfSatisfying(LimitExceededException.class, refusal -> {
                    RefoldOptions advised =
                            DEFAULTS.withMemoryLimit(refusal.memoryNeeded().orElseThrow());
                    assertThatCode(() -> Refold.restore(packed, advised.withBase(Versions.base(packedOld, advised))))
                            .doesNotThrowAnyException();
                });
    }

    @Test
    void rangesAndRepairsWorkAgainstABase() throws IOException {
        byte[] packed = roundTrip(NEW, BASED.withSeekable(64 << 10));
        ByteBuffer end = ByteBuffer.allocate(1000);
        try (SeekableByteChannel channel = Refold.openSeekable(new MemoryChannel(packed), BASED)) {
            channel.position(NEW.length - 1000).read(end);
        }
        assertThat(end.array()).isEqualTo(Arrays.copyOfRange(NEW, NEW.length - 1000, NEW.length));
        assertThat(packed.length).isLessThan(NEW.length / 50);

        packed[45] ^= 4;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Refold.salvage(new MemoryChannel(packed), out, BASED))
                .singleElement()
                .matches(LostRange::isRepaired);
        assertThat(out.toByteArray()).isEqualTo(NEW);
    }

    @Test
    void threadsShareOneBase() {
        RefoldOptions fresh = DEFAULTS.withBase(Versions.base(OLD));

        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(i -> Refold.pack(NEW, fresh))
                        .toList())
                .containsOnly(Refold.pack(NEW, BASED));
    }
}
