package io.refold.container.format.bzip2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.RoundTrip;
import io.refold.Samples;
import io.refold.StreamInfo;
import io.refold.Versions;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.format.ColumnSteps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The originals of the golden files were written by bzip2 1.0.8, and one stream by Commons Compress. */
class Bzip2Test {
    private static final RefoldOptions BEST = RefoldOptions.best();
    private static final RefoldOptions UNCOMPRESSED = RefoldOptions.defaults().withLevel(0);

    @ParameterizedTest
    @CsvSource({"streams, 15, 0.5", "blocks, 1, 0.2", "limits, 2, 0.5"})
    void everyBlockOfTheRealEncodersIsUnfolded(String name, int streams, double ratio) throws IOException {
        RoundTrip trip = RoundTrip.of(original(name), BEST);

        assertThat(trip.found("bzip2")).isEqualTo(streams);
        assertThat(trip.statistics().streamsLeftAlone()).isEmpty();
        assertThat(trip.ratio()).isLessThan(ratio);
    }

    @Test
    void itIsOpenedOnlyWhereThatPays() throws IOException {
        byte[] file = original("blocks");

        assertThat(RoundTrip.of(file).streams()).hasToString("[bzip2 at 0 (needs a stronger back end)]");
        assertThat(RoundTrip.of(file, BEST.without(Feature.BZIP2)).streams()).isEmpty();
        assertThat(RoundTrip.of(file, UNCOMPRESSED).found("bzip2")).isOne();
    }

    @Test
    void aBasePaysIfItHasBzip2Open() throws IOException {
        byte[] file = original("streams");
        for (RefoldOptions ofBase : List.of(BEST, RefoldOptions.defaults())) {
            RefoldOptions options = RefoldOptions.defaults().withBase(Versions.base(Refold.pack(file, ofBase)));
            List<StreamInfo> streams = new ArrayList<>();

            byte[] packed = Refold.pack(file, options.withStreamListener(streams::add));

            assertThat(Refold.restore(packed, options)).isEqualTo(file).hasSizeGreaterThan(20 * packed.length);
            assertThat(streams.get(0).reasonLeftAlone().orElse(""))
                    .isEqualTo(ofBase.equals(BEST) ? "" : "needs a stronger back end");
        }
    }

    /** Some changes break a block, and others leave one that the reference encoder would not have written. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChangedBlockStaysAsItIs(boolean verify) throws IOException {
        byte[] file = Arrays.copyOf(original("streams"), 900);
        Set<String> reasons = new HashSet<>();
        for (int at = 10; at < 190; at++) {
            byte[] changed = file.clone();
            changed[at] ^= (byte) (1 << (at % 8));
            reasons.addAll(RoundTrip.of(changed, UNCOMPRESSED.withVerification(verify))
                    .statistics()
                    .streamsLeftAlone()
                    .keySet());
        }

        assertThat(reasons).containsExactlyInAnyOrder("no valid block", "written by an unknown encoder");
    }

    @Test
    void forgedStepsAreRefused() {
        byte[] recipe = {0, 1, 0};
        byte[] overlong = Samples.noise(1, Bzip2Writer.MAX_BLOCK + 1);

        for (byte[] text : List.of(new byte[0], new byte[10], overlong)) {
            assertThatThrownBy(() -> ColumnSteps.fold(Bzip2Transform.INSTANCE, recipe, text, 1000))
                    .isInstanceOf(Refusal.class);
        }
    }

    @Test
    void rotationsAreSorted() {
        Random random = new Random(1);
        for (int length = 1; length < 300; length++) {
            int period = 1 + random.nextInt(length);
            byte[] block = new byte[length];
            for (int i = 0; i < length; i++) {
                block[i] = i < period ? (byte) (128 * random.nextInt(2)) : block[i - period];
            }
            byte[] twice = Samples.concat(block, block);
            ByteSink expected = new ByteSink();
            IntStream.range(0, length)
                    .mapToObj(i -> Arrays.copyOfRange(twice, i, i + block.length))
                    .sorted(Arrays::compareUnsigned)
                    .forEach(rotation -> expected.put(rotation[block.length - 1]));

            assertThat(Rotations.lastBytes(block, length, () -> {})).isEqualTo(expected.toArray());
        }
    }

    private static byte[] original(String name) throws IOException {
        return Refold.restore(
                Files.readAllBytes(Path.of("..", "samples", "golden", "format-1", "bzip2-" + name + ".rfd")));
    }
}
