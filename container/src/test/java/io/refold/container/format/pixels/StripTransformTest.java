package io.refold.container.format.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Pictures.Picture;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.Strength;
import io.refold.container.format.pixels.scan.ChannelSurvey;
import io.refold.container.format.png.PngTransform;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Scratch;
import io.refold.container.work.Worksite;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The restoring side, with shapes that only PDF has and with parts that no packer would write. */
class StripTransformTest {
    private static final Worksite SITE = new Worksite(1, 32 << 20);

    private static byte[] encode(Geometry shape, byte[] rows, Strength strength) {
        Raster raster = Samples.read(
                shape, Arrays.copyOf(rows, Samples.newRows(shape, Scratch.open()).length), Scratch.open(), () -> {});
        Channels channels = ChannelSurvey.survey(raster, Samples.channels(shape), shape.bits(), () -> {});
        ChannelSurvey.reduce(raster, channels, shape.bits(), () -> {});
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        channels.code(coder, shape.bits());
        if (channels.kept().length > 0) {
            ModelTransform.code(coder, strength, channels, raster, SITE.cancellation());
        }
        RowSpelling.code(coder, shape, rows, false, () -> {});
        return coder.finish();
    }

    private static byte[] fold(Transform transform, byte[] recipe, byte[] coded, byte[] payload, long length) {
        byte[] output = new byte[(int) length];
        transform.fold(
                new Parts(Slice.of(recipe), Slice.of(coded), Slice.of(payload), 0, new Ledgers().at(0), SITE), output);
        return output;
    }

    private static byte[] fold(Transform transform, Geometry shape, byte[] coded) {
        return fold(transform, new Strip(shape, false, false).toRecipe(), coded, new byte[0], shape.length());
    }

    private static Geometry anyShape(Random random, int layouts) {
        return new Geometry(
                1 + random.nextInt(24),
                1 + random.nextInt(24),
                1 + random.nextInt(6),
                1 << random.nextInt(5),
                Layout.values()[random.nextInt(layouts)]);
    }

    private static byte[] anyBytes(Random random, int maxLength) {
        byte[] bytes = new byte[random.nextInt(maxLength)];
        random.nextBytes(bytes);
        return bytes;
    }

    @Test
    void everyStrengthRestoresEveryShape() {
        Random random = new Random(1);
        Picture noise = Pictures.noise(2);
        Picture extremes = (x, y, c) -> -(noise.sample(x, y, c) & 1) & 0xFFFF;
        Picture[] pictures = {Pictures.photo(1), Pictures.text(1), noise, extremes};
        for (int round = 0; round < 240; round++) {
            Geometry shape = anyShape(random, 2);
            byte[] rows = Pictures.rows(shape, pictures[random.nextInt(pictures.length)], 0, random.nextInt());
            byte[] coded = encode(shape, rows, Strength.ofBits(round % 8));
            assertThat(fold(ModelTransform.INSTANCE, shape, coded))
                    .as("%s", shape)
                    .isEqualTo(rows);
        }
    }

    @Test
    void theDeepModelRestoresEveryShapeAndTheGreatestMisses() {
        Random random = new Random(3);
        Picture noise = Pictures.noise(2);
        Picture extremes = (x, y, c) -> new int[] {0, 1, 0x7FFF, 0x8000, 0xFFFF}[noise.sample(x, y, c) % 5];
        Picture[] pictures = {Pictures.photo(1), noise, extremes};
        for (int round = 0; round < 120; round++) {
            Geometry shape = anyShape(random, 2);
            byte[] rows = Pictures.rows(shape, pictures[round % pictures.length], 0);
            Raster raster = Samples.read(
                    shape,
                    Arrays.copyOf(rows, Samples.newRows(shape, Scratch.open()).length),
                    Scratch.open(),
                    () -> {});
            int[] sources = new int[Samples.channels(shape)];
            Arrays.fill(sources, Channels.KEPT);
            Channels channels = new Channels(sources, Levels.all(shape.bits()), Levels.all(shape.bits()));
            ChannelSurvey.reduce(raster, channels, shape.bits(), () -> {});
            ArithmeticCoder coder = ArithmeticCoder.encoder();
            channels.code(coder, shape.bits());
            RowSpelling.code(coder, shape, rows, false, () -> {});
            ByteSink coded = new ByteSink()
                    .putCounted(Slice.of(coder.finish()))
                    .put(DeepTransform.encode(channels, raster, SITE.cancellation()));

            assertThat(fold(DeepTransform.INSTANCE, shape, coded.toArray()))
                    .as("%s", shape)
                    .isEqualTo(rows);
        }
    }

    @Test
    void differencingIsUndoneBeforeModelling() {
        for (int components : new int[] {3, 5}) {
            Geometry plain = new Geometry(50, 40, components, 16, Layout.PLAIN);
            Geometry differenced = new Geometry(50, 40, components, 16, Layout.DIFFERENCED);
            byte[] coded = encode(plain, Pictures.rows(plain, Pictures.photo(1), 0), Strength.ofBits(0));
            assertThat(coded.length).isLessThan((int) plain.length() * 3 / 4);
            assertThat(fold(ModelTransform.INSTANCE, differenced, coded))
                    .isEqualTo(Pictures.rows(differenced, Pictures.photo(1), 0));
        }
    }

    @Test
    void arbitraryPartsFoldOrAreRefused() {
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] coded = anyBytes(random, 400);
            try {
                switch (round % 8) {
                    case 0 -> fold(ModelTransform.INSTANCE, anyShape(random, 4), coded);
                    case 1 -> fold(WebpTransform.INSTANCE, anyShape(random, 4), coded);
                    case 2 -> fold(ModelTransform.INSTANCE, anyBytes(random, 7), coded, coded, 100);
                    case 3 -> fold(QuickTransform.INSTANCE, anyShape(random, 4), coded);
                    case 4 -> fold(DeepTransform.INSTANCE, anyShape(random, 4), coded);
                    default -> fold(PngTransform.INSTANCE, anyBytes(random, 9), coded, coded, coded.length + 12);
                }
            } catch (Refusal refusal) {
                assertThat(refusal.kind()).isIn(Refusal.Kind.DAMAGED, Refusal.Kind.TOO_NEW);
                refused++;
            }
        }
        assertThat(refused).isBetween(2000, 2900);
    }

    @Test
    void garbageAfterASoundWebpHeaderIsRefused() {
        Geometry shape = new Geometry(1, 1, 1, 8, Layout.PLAIN);
        byte[] coded = {0, 0x2F, 0, 0, 0, 0, -1, -1, -1};
        assertThatThrownBy(() -> fold(WebpTransform.INSTANCE, shape, coded)).hasMessageContaining("does not decode");
    }

    @Test
    void enormousStripsAreRefusedBeforeAnythingIsAllocated() {
        Geometry large = new Geometry(2800, 2800, 1, 1, Layout.PLAIN);
        assertThatThrownBy(() -> fold(ModelTransform.INSTANCE, large, new byte[0]))
                .hasMessageContaining("restoring needs");
        Geometry impossible = new Geometry(4000, 4000, 1, 1, Layout.PLAIN);
        assertThatThrownBy(() -> fold(ModelTransform.INSTANCE, impossible, new byte[0]))
                .hasMessageContaining("impossible shape");
    }
}
