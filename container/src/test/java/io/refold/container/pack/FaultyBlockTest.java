package io.refold.container.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Idle;
import io.refold.Refold;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Compatibility;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.work.Budget;
import io.refold.container.work.Crew;
import io.refold.container.work.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bug makes the back end see other bytes than the steps had, in one block. */
class FaultyBlockTest {
    private static final int MIB = 1 << 20;
    private static final int BLOCK = 4 * MIB;
    private static final int MARK_AT = 1000;

    /** The arrays that hold a mark, and so a byte that can be spoiled for a while. */
    private final List<Slice> marks = new ArrayList<>();

    private final Detector markFinder = new Detector() {
        @Override
        public Feature feature() {
            return Feature.ZLIB;
        }

        @Override
        public int[] signatures() {
            return new int[] {'P' << 8 | 'K'};
        }

        @Override
        public Reader detect(Layer layer) {
            marks.add(layer.peek(0, 1));
            return null;
        }
    };

    private final Idle spoiler = new Idle() {
        @Override
        public void began(Task task) {
            flip();
            super.began(task);
        }

        @Override
        public void ended(Task task) {
            super.ended(task);
            flip();
        }

        private void flip() {
            marks.forEach(mark -> mark.array()[mark.offset()] ^= 1);
        }
    };

    /** The fault lies in the first span, in a trusted one with a whole lead after it, or in the last. */
    @ParameterizedTest
    @CsvSource({"LATEST, 0, 1", "LATEST, 2, 6", "LATEST, 9, 1", "V1_1, 2, 1"})
    void itsSpanIsStoredWithAllThatWasBuiltOnIt(Compatibility reader, int faulty, int stored) throws IOException {
        byte[] original = new byte[10 * BLOCK];
        System.arraycopy(new byte[] {'P', 'K'}, 0, original, (faulty * BLOCK) + (2 * MIB) + MARK_AT, 2);
        Inventory inventory = new Inventory(null);

        byte[] packed = pack(original, reader, inventory);

        assertThat(Arrays.mismatch(Refold.restore(packed), original)).isEqualTo(-1);
        assertThat(inventory.total().faults).isEqualTo(1);
        assertThat(Math.round((double) packed.length / BLOCK)).isBetween((long) stored, stored + 1L);
    }

    private byte[] pack(byte[] original, Compatibility reader, Inventory inventory) {
        Settings settings = new Settings(
                1,
                Backend.ZSTD,
                1,
                false,
                true,
                4096,
                2 * MIB,
                BLOCK,
                0,
                8,
                Long.MAX_VALUE,
                Needs.plan(1024 * MIB, Backend.ZSTD, 1, 2 * MIB, BLOCK, 0, false),
                EnumSet.of(Feature.ZLIB),
                reader);
        Crew crew = new Crew(new Budget(1024 * MIB, 4), 4, spoiler, Long.MAX_VALUE);
        ByteSink packed = new ByteSink();
        try (Packer packer = new Packer(settings, new Detectors(List.of(markFinder)), crew, null, inventory, false)) {
            packer.take(Slice.of(original));
            packer.endInput();
            while (!packer.isDone()) {
                packed.put(packer.next());
            }
        }
        return packed.toArray();
    }
}
