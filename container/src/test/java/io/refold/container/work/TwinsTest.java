package io.refold.container.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.bytes.Slice;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TwinsTest {
    private final Twins twins = new Twins();
    private final AtomicInteger runs = new AtomicInteger();

    @Test
    void equalBytesAreWorkedOnOnce() {
        for (int i = 0; i < 100; i++) {
            byte[] output = new byte[i + 2];
            Slice place = new Slice(output, i, 2);
            twins.fill("kind", List.of(new Slice(new byte[i + 500], i, 500)), place, () -> {
                runs.incrementAndGet();
                output[place.end() - 1] = 7;
            });

            assertThat(place.toArray()).containsExactly(0, 7);
        }

        // A garbage collection in between costs one more run.
        assertThat(runs.get()).isBetween(1, 3);
    }

    @Test
    void anyDifferenceInTheKeyMeansNewWork() {
        byte[] unlikeAtItsStart = new byte[1000];
        unlikeAtItsStart[0] = 1;

        assertThat(recall("kind", 0, new byte[1000])).isEqualTo(1);
        assertThat(recall("kind", 0, unlikeAtItsStart)).isEqualTo(2);
        assertThat(recall("kind", 1, unlikeAtItsStart)).isEqualTo(3);
        assertThat(recall("other", 1, unlikeAtItsStart)).isEqualTo(4);
    }

    private int recall(String kind, int variant, byte[] input) {
        return twins.recall(kind, variant, List.of(Slice.of(input)), runs::incrementAndGet);
    }
}
