package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.refold.internal.IncrementWriter.Place;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Splices and excerpts, through which an archive's increment uses its base. */
class IncrementTest {
    private static final int FRAME = 256 << 10;
    private static final RefoldOptions DEFAULTS = RefoldOptions.defaults();
    private static final RefoldOptions TIGHT = DEFAULTS.withLevel(1).withMemoryLimit(32 << 20);
    private static final byte[] NOISE = Samples.noise(1, 4 * FRAME);
    private static final byte[] PACKED_NOISE = Refold.pack(NOISE, DEFAULTS.withSeekable(FRAME));

    @TempDir
    Path folder;

    private RefoldOptions based(byte[] packed, RefoldOptions options) throws IOException {
        return options.withBase(RefoldBase.open(Files.write(Files.createTempFile(folder, "", ""), packed), options));
    }

    private static byte[] restored(Increments increment, RefoldOptions options) throws IOException {
        byte[] packed = increment.finish();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Refold.restore(new ByteArrayInputStream(packed), out, options);
        assertThat(Arrays.mismatch(out.toByteArray(), increment.original.toByteArray()))
                .isEqualTo(-1);
        return packed;
    }

    @Test
    void copiesInAnyOrderComeBackAndCostAFewBytesEach() throws IOException {
        byte[] old = Samples.concat(Samples.gzip(Samples.text(1, 900_000)), Samples.text(2, 2_500_000));
        RefoldOptions options = based(Refold.pack(old, TIGHT.withSeekable(1500 << 10)), TIGHT);
        Increments increment = new Increments(old, options);
        Random random = new Random(1);
        for (int i = 0, at = 0; i < 60; i++) {
            int start = i % 20 == 19 ? random.nextInt(old.length) : Math.max(at + random.nextInt(90_000) - 60_000, 0);
            at = Math.min(start + random.nextInt(200_000), old.length);
            increment.copy(Math.min(start, at), at).spell(new byte[random.nextInt(3)]);
        }
        increment.copy(0, old.length);

        byte[] packed = restored(increment, options);

        assertThat(packed.length).isLessThan(2500);
        ByteBuffer part = ByteBuffer.allocate(100);
        try (SeekableByteChannel channel = Refold.openSeekable(new MemoryChannel(packed), options)) {
            channel.position(1_000_000).read(part);
        }
        assertThat(part.array()).isEqualTo(Arrays.copyOfRange(increment.original.toByteArray(), 1_000_000, 1_000_100));
    }

    @Test
    void aSpliceMayEndWhileMoreOfItsFrameIsOnItsWay() throws IOException {
        byte[][] members = new byte[200][];
        Arrays.setAll(members, i -> Samples.gzip(Samples.text(i, 1000)));
        byte[] old = Samples.concat(members);
        RefoldOptions options = based(Refold.pack(old, DEFAULTS.withSeekable(FRAME)), DEFAULTS);

        restored(new Increments(old, options).copy(0, 1000), options);
    }

    @Test
    void aChecksumThatTheBaseContradictsIsRefused() throws IOException {
        Increments increment = new Increments(NOISE, based(PACKED_NOISE, DEFAULTS));

        assertThatThrownBy(() -> increment.writer().copy(increment.place(5), new Place(FRAME, 7)))
                .hasMessage("the base does not have those bytes");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9})
    void aDocumentIsPackedAgainstItsOlderVersionBehindItsTwin(int baseLevel) throws IOException {
        byte[] text = Samples.text(1, 30_000);
        // The twin has the pictures, which the older version only repeats.
        byte[] before = Samples.concat(NOISE, Versions.docx(Samples.text(2, 9000)));
        byte[] old = Samples.concat(before, Versions.docx(text));
        byte[] edited = Versions.docx(Versions.edited(text, 100, 20_000));
        RefoldOptions options =
                based(Refold.pack(old, DEFAULTS.withLevel(baseLevel).withSeekable(FRAME)), DEFAULTS);
        Increments increment = new Increments(old, options);

        assertThat(increment.like(before.length, old.length, edited)).isTrue();
        assertThat(restored(increment, options).length).isLessThan(edited.length / 50);
    }

    @Test
    void aVersionTooLongForMemoryIsFollowedThroughAnInsertion() throws IOException {
        byte[] old = Samples.noise(2, 20 << 20);
        byte[] inserted = Samples.concat(
                Arrays.copyOf(old, 6 << 20), new byte[2 << 20], Arrays.copyOfRange(old, 6 << 20, old.length));
        byte[] packedOld = Refold.pack(old, TIGHT.withSeekable(8 << 20));
        byte[] packed = null;
        for (int threads : new int[] {1, 3}) {
            RefoldOptions options = based(packedOld, TIGHT.withThreads(threads));
            Increments edit = new Increments(old, options);
            assertThat(edit.like(0, old.length, Versions.edited(old, 5, 9 << 20, 19 << 20)))
                    .isFalse();
            byte[] again = restored(edit, options);
            assertThat(again).hasSizeLessThan(7000).isEqualTo(packed == null ? again : packed);
            packed = again;
        }
        RefoldOptions options = based(packedOld, TIGHT);
        Increments insertion = new Increments(old, options);
        insertion.like(0, old.length, inserted);

        assertThat(restored(insertion, options).length).isLessThan(3 << 20);
    }

    @Test
    void aRefusalNamesALimitThatHoldsTheExcerptAndTheWindow() throws IOException {
        byte[] old = Samples.noise(2, 40 << 20);
        RefoldOptions quick = DEFAULTS.withLevel(1).withMaxDepth(0);
        byte[] packedOld = Refold.pack(old, quick.withSeekable(64 << 20));
        Increments increment = new Increments(old, based(packedOld, quick));
        increment.like(0, old.length, Versions.edited(old, 5));
        byte[] packed = increment.finish();

        long advised = catchThrowableOfType(LimitExceededException.class, () -> test(packed, based(packedOld, TIGHT)))
                .memoryNeeded()
                .orElseThrow();

        assertThat(test(packed, based(packedOld, DEFAULTS.withMemoryLimit(advised)))
                        .bytesOut())
                .isEqualTo(increment.original.size());
    }

    private static Statistics test(byte[] packed, RefoldOptions options) throws IOException {
        return Refold.restore(new ByteArrayInputStream(packed), OutputStream.nullOutputStream(), options);
    }

    @Test
    void aLongStreamStaysUnfoldedWhileTheWindowMoves() throws IOException {
        byte[] text = Samples.text(3, 7 << 20);
        byte[] old = Samples.gzip(text);
        RefoldOptions options = based(Refold.pack(old, TIGHT.withSeekable(8 << 20)), TIGHT);
        Increments increment = new Increments(old, options);

        assertThat(increment.like(0, old.length, Samples.gzip(Versions.edited(text, 100, 4 << 20))))
                .isFalse();
        assertThat(restored(increment, options).length).isLessThan(old.length / 50);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void damageInTheBaseCostsOnlyWhatNeedsThatFrame(int frame) throws IOException {
        byte[] packed = copyAndEdit();
        byte[] expected = Refold.restore(packed, based(PACKED_NOISE, DEFAULTS));
        byte[] damaged = PACKED_NOISE.clone();
        int sector = frame == 0 ? 0 : (frame * FRAME) + 5000;
        Arrays.fill(damaged, sector, sector + 4096, (byte) 0);
        RefoldOptions options = based(damaged, DEFAULTS);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        List<LostRange> losses = Refold.salvage(new MemoryChannel(packed), out, options);

        assertThat(losses).singleElement().satisfies(loss -> {
            assertThat(loss.offset()).isEqualTo((long) frame * FRAME);
            assertThat(loss.length()).hasValue(FRAME);
            assertThat(loss.cause()).isInstanceOf(BaseException.class).hasMessageContaining("the base is damaged");
        });
        Arrays.fill(expected, frame * FRAME, (frame + 1) * FRAME, (byte) 0);
        assertThat(Arrays.mismatch(out.toByteArray(), expected)).isEqualTo(-1);
        assertThatThrownBy(() -> Refold.restore(packed, options)).isInstanceOf(BaseException.class);
        assertThatThrownBy(() -> new Increments(NOISE, options)).isInstanceOf(BaseException.class);
    }

    @Test
    void aBaseThatIsCutShortStillGivesItsStart() throws IOException {
        RefoldOptions options = based(Arrays.copyOf(PACKED_NOISE, (3 * FRAME) + 1000), DEFAULTS);

        assertThat(Refold.salvage(new MemoryChannel(copyAndEdit()), new ByteArrayOutputStream(), options))
                .singleElement()
                .matches(loss -> loss.offset() == 3 * FRAME);
    }

    @Test
    void anotherBaseOfAnyLengthIsCalledWrongAndGivesNoByte() throws IOException {
        byte[] packed = copyAndEdit();
        for (int length : new int[] {NOISE.length, 1000}) {
            RefoldOptions other = based(Refold.pack(Samples.noise(9, length), DEFAULTS.withSeekable(FRAME)), DEFAULTS);
            ByteArrayOutputStream out = new ByteArrayOutputStream();

            assertThatThrownBy(() -> Refold.salvage(new MemoryChannel(packed), out, other))
                    .hasMessageStartingWith("wrong base");
            assertThat(out.size()).isZero();
        }
    }

    @Test
    void aBaseFromAStreamServesAndOneThatHasGoneSaysSo() throws IOException {
        byte[] packed = copyAndEdit();
        Path file = Files.write(folder.resolve("base"), PACKED_NOISE);
        RefoldOptions loaded = DEFAULTS.withBase(RefoldBase.load(file, DEFAULTS));

        assertThat(Refold.restore(packed, DEFAULTS.withBase(Versions.base(PACKED_NOISE))))
                .isEqualTo(Refold.restore(packed, loaded));
        Files.delete(file);
        assertThatThrownBy(() -> Refold.restore(packed, loaded)).hasMessageContaining("has gone");
    }

    /** Each of the first four frames needs the base's frame of that number. */
    private byte[] copyAndEdit() throws IOException {
        RefoldOptions options = based(PACKED_NOISE, DEFAULTS);
        Increments increment = new Increments(NOISE, options).copy(0, 3 * FRAME);
        byte[] edited = Arrays.copyOfRange(NOISE, 3 * FRAME, 4 * FRAME);
        edited[1000]++;
        increment.like(3 * FRAME, 4 * FRAME, edited);
        byte[] packed = restored(increment.fresh(Samples.noise(5, 1000)), options);
        assertThat(packed.length).isLessThan(2000);
        return packed;
    }
}
