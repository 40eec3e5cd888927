package io.refold.container.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.container.scan.Backend;
import io.refold.container.work.Plan;
import io.refold.container.work.Use;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NeedsTest {
    private static final int MIB = 1 << 20;

    @ParameterizedTest
    @EnumSource(Backend.class)
    void eachPartFitsItsShareAndTheSharesFitTheLimit(Backend backend) {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            long limit = (32L * MIB + (i % 2 == 0 ? 0 : random.nextInt(32 * MIB))) << random.nextInt(12);
            int level = random.nextInt(ZstdCompressor.MAX_LEVEL + 1);
            boolean baseline = random.nextBoolean();

            Plan plan = Needs.plan(limit, backend, level, 2 * MIB, 4 * MIB, 0, baseline);

            assertThat(plan.total()).isLessThanOrEqualTo(limit);
            assertThat(plan.share(Backends.use(backend)))
                    .isEqualTo(Backends.mostMemory(backend, level, 4 * MIB, limit));
            assertThat(plan.share(Use.BASELINE)).isEqualTo(baseline ? Baseline.mostMemory(backend, level, limit) : 0);
            assertThat(plan.share(Use.JOBS)).isBetween(limit / 10, limit / 3);
            assertThat(Needs.segmentSize(plan)).isBetween(64 << 10, 2 * MIB);
            assertThat(Needs.blockSize(plan)).isBetween(128 << 10, 4 * MIB);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void evenTheLargestBaseLeavesEveryUseAShare(Backend backend) {
        long limit = 32 * MIB;
        long all = Long.MAX_VALUE;

        Plan plan = new Plan(
                limit,
                Map.of(
                        Use.INPUT,
                        all,
                        Use.BASE,
                        all,
                        Backends.use(backend),
                        all,
                        Use.BASELINE,
                        Baseline.mostMemory(backend, 19, limit)));

        assertThat(plan.total()).isLessThanOrEqualTo(limit);
        assertThat(List.of(Use.SEGMENTS, Use.BLOCKS, Use.LOOKAHEAD, Use.LEDGERS, Use.REPEATS, Use.JOBS))
                .allMatch(use -> plan.share(use) > 64 << 10);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aBaseAndItsTablesFitBesideEveryBackEnd(Backend backend) {
        for (long limit = 32 * MIB; limit < 4096L * MIB; limit += limit / 7) {
            Plan plan = Needs.plan(limit, backend, 19, 2 * MIB, 4 * MIB, Long.MAX_VALUE, false);

            assertThat(plan.total()).isLessThanOrEqualTo(limit);
            assertThat(plan.share(Use.BASE) + plan.share(Use.BASE_INDEX)).isGreaterThan(limit * 3 / 10);
            assertThat(Needs.blockSize(plan)).isGreaterThan(16 << 10);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void underTheDefaultLimitOnlyTheJobsGiveWay(Backend backend) {
        long limit = 1024 * MIB;

        Plan plan = Needs.plan(limit, backend, 9, 2 * MIB, 4 * MIB, 0, false);

        assertThat(Needs.segmentSize(plan)).isEqualTo(2 * MIB);
        assertThat(Needs.blockSize(plan)).isEqualTo(4 * MIB);
        assertThat(List.of(Use.LOOKAHEAD, Use.LEDGERS, Use.REPEATS))
                .allMatch(use -> plan.share(use) == use.ceiling(limit));
    }
}
