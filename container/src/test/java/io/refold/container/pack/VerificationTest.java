package io.refold.container.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.DamagedInputException;
import io.refold.Feature;
import io.refold.Refold;
import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.format.Compatibility;
import io.refold.container.format.zip.ZipEntryTransform;
import io.refold.container.inventory.Inventory;
import io.refold.container.inventory.Tally;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.work.Crew;
import io.refold.container.work.Plan;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

/** Packs with formats that have bugs on purpose. */
class VerificationTest {
    private static final byte[] ORIGINAL =
            Samples.concat(Samples.text(1, 5000), Samples.zip(ZipEntry.STORED, Samples.text(1, 100)));

    private static Inventory packAndRestore(Reader buggy, boolean verify) throws IOException {
        Detector detector = new Detector() {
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
                return layer.bytes()[layer.position() + 2] == 3 ? buggy : null;
            }
        };
        Settings settings = new Settings(
                3,
                Backend.ZSTD,
                3,
                false,
                verify,
                4096,
                1 << 20,
                1 << 20,
                0,
                8,
                Long.MAX_VALUE,
                new Plan(1 << 30, Map.of()),
                EnumSet.of(Feature.ZLIB),
                Compatibility.LATEST);
        Inventory inventory = new Inventory(null);
        ByteSink packed = new ByteSink();
        try (Packer packer =
                new Packer(settings, new Detectors(List.of(detector)), Crew.ALONE, null, inventory, false)) {
            packed.put(packer.next());
            packer.feed(ByteBuffer.wrap(ORIGINAL));
            packer.endInput();
            while (!packer.isDone()) {
                packed.put(packer.next());
            }
        }
        assertThat(Refold.restore(packed.toArray())).isEqualTo(ORIGINAL);
        return inventory;
    }

    /** Gets all of a ZIP entry's header wrong but its length. */
    private static Reader.Progress lie(Layer layer) {
        layer.openChild(null);
        byte[] recipe = new byte[19];
        recipe[0] = ZipEntryTransform.SUMS_TRUE;
        layer.emit(
                137, layer.peek(37, 100), bench -> Outcome.unfolded(ZipEntryTransform.INSTANCE, recipe, new byte[0]));
        return Reader.Progress.DONE;
    }

    @Test
    void aStepThatFoldsToOtherBytesIsStoredAndCounted() throws IOException {
        Tally tally = packAndRestore(VerificationTest::lie, true).total();

        assertThat(tally.faults).isEqualTo(1);
        assertThat(tally.reasons).containsEntry("failed verification", 1L);
    }

    @Test
    void withoutVerificationTheTrailerCatchesIt() {
        assertThatThrownBy(() -> packAndRestore(VerificationTest::lie, false))
                .isInstanceOf(DamagedInputException.class);
    }

    @Test
    void aReaderThatThrowsOrGetsStuckLosesNothing() throws IOException {
        Reader throwing = layer -> {
            throw new IllegalStateException("on purpose");
        };

        assertThat(packAndRestore(throwing, true).total().faults).isEqualTo(1);
        assertThat(packAndRestore(layer -> Reader.Progress.AGAIN, true).total().faults)
                .isEqualTo(1);
    }
}
