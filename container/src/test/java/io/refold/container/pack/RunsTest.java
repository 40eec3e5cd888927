package io.refold.container.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.Samples;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Compatibility;
import io.refold.container.format.scan.Formats;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Plan;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RunsTest {
    private static final int LIMIT = 1 << 30;
    private static final Settings SETTINGS = new Settings(
            3,
            Backend.ZSTD,
            3,
            false,
            true,
            4096,
            1 << 20,
            1 << 20,
            1 << 20,
            8,
            Long.MAX_VALUE,
            new Plan(LIMIT, Map.of()),
            EnumSet.allOf(Feature.class),
            Compatibility.LATEST);
    private static final byte[] PART = Samples.gzip(Samples.text(1, 200_000));

    private final AtomicInteger attempts = new AtomicInteger();

    @Test
    void aRunThatOutgrowsItsLoanIsPackedAgainInItsTurn() throws IOException {
        byte[] usual = pack(0);
        assertThat(attempts.getAndSet(0)).isEqualTo(3);

        byte[] greedy = pack(LIMIT);

        assertThat(attempts).hasValue(6);
        assertThat(greedy).isEqualTo(usual);
        assertThat(Refold.restore(greedy)).isEqualTo(Samples.concat(PART, PART, PART));
    }

    /** Each task claims so much besides what its packer does. */
    private byte[] pack(long besides) {
        FileWriter file = new FileWriter(true, Compatibility.LATEST);
        try (Worksite site = new Worksite(3, SETTINGS.jobMemory())) {
            Runs runs = new Runs(SETTINGS, site, 3, file, new Inventory(null), (on, to, inventory) -> {
                attempts.incrementAndGet();
                on.newClaim().resize(on.equals(site) ? 0 : besides);
                return new Packer(SETTINGS, Formats.DETECTORS, 1, on, to, null, inventory, null);
            });
            for (int i = 0; i < 3; i++) {
                runs.start(new Rope().add(Slice.of(PART)));
            }
            runs.retireAll();
            assertThat(runs.memory()).isZero();
        }
        file.endFile();
        Rope packed = new Rope();
        file.output.forEach(packed::add);
        return packed.toArray();
    }
}
