package io.refold.container.format.jpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Feature;
import io.refold.Samples;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Compatibility;
import io.refold.container.format.jpeg.scan.JpegDetector;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Scan;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Plan;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Folds parts that no checksum has protected. Anything but a refusal or some bytes is a failure. */
class DamagedPartsTest {
    private static final int MEMORY = 24 << 20;

    @AutoClose
    private final Worksite site = new Worksite(3, MEMORY);

    private record Unfolded(Slice recipe, Slice coded, Slice payload, int length) {}

    @ParameterizedTest
    @EnumSource
    void arbitraryCodedBytesAreRefused(JpegTransform transform) {
        Unfolded step = unfold(Photos.progressive(1, 100, 70));
        for (int seed = 0; seed < 40; seed++) {
            Slice noise = Slice.of(Samples.noise(seed, seed * seed));

            assertThatThrownBy(() -> fold(transform, step.recipe(), noise, step.payload(), step.length()))
                    .isInstanceOf(Refusal.class);
        }
    }

    @Test
    void aDamagedStripeStopsAllThreads() {
        Unfolded step = unfold(Photos.write(Photos.dots(2400, 2400), 0.5f, false));
        byte[] coded = step.coded().toArray();
        coded[coded.length / 3] ^= 1;

        assertThatThrownBy(() ->
                        fold(JpegTransform.ADAPTIVE, step.recipe(), Slice.of(coded), step.payload(), step.length()))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void damagedRecipesAndHeadersAreRefusedOrGiveBytes() {
        OddJpeg odd = new OddJpeg();
        odd.restartInterval = 2;
        odd.needlessZeroRuns = true;
        List<Unfolded> steps =
                List.of(unfold(Photos.baseline(1, 50, 40)), unfold(Photos.progressive(1, 50, 40)), unfold(odd.write()));
        Random random = new Random(2);
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            Unfolded step = steps.get(i % 3);
            byte[][] parts = {step.recipe().toArray(), step.payload().toArray()};
            parts[i % 2][random.nextInt(parts[i % 2].length)] = (byte) random.nextInt();
            try {
                fold(JpegTransform.ADAPTIVE, Slice.of(parts[0]), step.coded(), Slice.of(parts[1]), step.length());
            } catch (Refusal expected) {
                refused++;
            }
        }

        assertThat(refused).isGreaterThan(750);
    }

    @ParameterizedTest
    @EnumSource
    void blocksAreChargedBeforeAnyIsDecoded(JpegTransform transform) {
        Unfolded step = unfold(Photos.write(Photos.dots(800, 800), 0.5f, false));
        List<Long> charges = new ArrayList<>();
        Slice noise = Slice.of(Samples.noise(1, 100));
        Parts parts = new Parts(
                step.recipe(), noise, ColumnSource.NONE, step.payload(), 0, new Ledgers().at(0), site, charges::add);

        assertThatThrownBy(() -> transform.fold(parts, new byte[step.length()])).isInstanceOf(Refusal.class);
        assertThat(charges).containsExactly(800L * 800);
    }

    @Test
    void restoringLeptonWithoutItSaysHowToGetIt() {
        assertThatThrownBy(() -> fold(LeptonTransform.INSTANCE, Slice.EMPTY, Slice.EMPTY, Slice.EMPTY, 9))
                .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.kind()).isEqualTo(Refusal.Kind.MISSING_CODEC))
                .hasMessageContaining("mvn -Plepton");
    }

    private void fold(Transform transform, Slice recipe, Slice coded, Slice payload, int length) {
        transform.fold(new Parts(recipe, coded, payload, 0, new Ledgers().at(0), site), new byte[length]);
    }

    private Unfolded unfold(byte[] jpeg) {
        Settings settings = new Settings(
                9,
                Backend.ZSTD,
                9,
                false,
                false,
                1,
                1 << 20,
                1 << 20,
                0,
                1,
                Long.MAX_VALUE,
                new Plan(MEMORY, Map.of()),
                Set.of(Feature.JPEG),
                Compatibility.LATEST);
        List<Step> steps = new ArrayList<>();
        Scan scan = new Scan(settings, new Detectors(List.of(new JpegDetector())), null, new Scan.Listener() {
            @Override
            public void stepMade(Step step) {
                steps.add(step);
            }

            @Override
            public void readerFailed(RuntimeException cause) {
                throw cause;
            }
        });
        scan.accept(Slice.of(jpeg));
        scan.end();
        Outcome.Unfolded outcome = (Outcome.Unfolded) steps.get(0).takeJob().run(new Workbench(settings, site));
        return new Unfolded(
                outcome.recipe(), outcome.coded(), steps.get(0).payload().bytes(), jpeg.length);
    }
}
