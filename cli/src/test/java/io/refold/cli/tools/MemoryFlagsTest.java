package io.refold.cli.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.cli.args.MemoryLimit;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryFlagsTest {
    private static final long MIB = 1 << 20;
    private static final long MACHINE = 8192 * MIB;

    @Test
    void theUsersCollectorAndHeapAreSpared() {
        assertThat(MemoryFlags.choose(List.of("-XX:+UseG1GC"), null, MACHINE, 2048 * MIB))
                .contains("-Xms128m")
                .doesNotContain("Serial");
        assertThat(MemoryFlags.choose(List.of("-Xmx100m"), null, MACHINE, 100 * MIB))
                .contains("Serial")
                .doesNotContain("-Xm", "RAM");
    }

    @Test
    void aLimitLowersTheUsersHeapButNeverContradictsIt() {
        MemoryLimit limit = new MemoryLimit(512 * MIB);
        assertThat(MemoryFlags.choose(List.of("-XX:MaxRAMPercentage=80"), limit, MACHINE, 6000 * MIB))
                .contains("-Xmx352m");
        assertThat(MemoryFlags.choose(List.of("-Xmx40m"), limit, MACHINE, 40 * MIB))
                .contains("-Xmx40m -Xms15m");
        assertThat(MemoryFlags.choose(List.of("-Xms1g"), limit, MACHINE, 2048 * MIB))
                .doesNotContain("-Xm");
    }

    @Test
    void aSmallContainerKeepsRoomForTheJvm() {
        assertThat(MemoryFlags.choose(List.of(), null, 256 * MIB, 126 * MIB)).contains("-Xmx147m");
        assertThat(MemoryFlags.choose(List.of(), null, 100 * MIB, 50 * MIB)).contains("-Xmx44m");
    }
}
