package io.refold.container.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.work.Crew;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The checks of a packer's writers, each given what a writer with a bug would write. */
class DryRunTest {
    private static final Slice PAYLOAD = Slice.of(Samples.text(1, 100));
    private static final Slice RECIPE = Slice.of(Samples.noise(1, 3));
    private static final Slice CODED = Slice.of(Samples.noise(2, 5));
    private static final Slice OUTPUT = Slice.of(Samples.noise(3, 40));

    private static DryRun run(Consumer<DryRun> supply, int history, Slice original) {
        DryRun run = new DryRun();
        supply.accept(run);
        run.fold(5, 0, -1, history, new DryRun.Fold(PAYLOAD, RECIPE, CODED, List.of(), OUTPUT));
        run.expect(original);
        return run;
    }

    @Test
    void aFoldMustGetItsPayloadAndTheStepsMustMakeTheOriginal() {
        assertThat(run(run -> run.literal(1, PAYLOAD), 0, OUTPUT).isSound()).isTrue();

        assertThat(run(run -> run.literal(1, PAYLOAD.from(1)), 0, OUTPUT).isSound())
                .isFalse();
        assertThat(run(run -> run.literal(1, Slice.of(Samples.text(2, 100))), 0, OUTPUT)
                        .isSound())
                .isFalse();
        assertThat(run(run -> run.literal(2, PAYLOAD), 0, OUTPUT).isSound()).isFalse();
        assertThat(run(run -> run.literal(1, PAYLOAD), 10, OUTPUT).isSound()).isFalse();
        assertThat(run(run -> run.literal(1, PAYLOAD), 0, OUTPUT.from(1)).isSound())
                .isFalse();
    }

    @Test
    void aBlockWithAnyWrongByteFailsItsCheck() {
        long digest = run(run -> run.literal(1, PAYLOAD), 0, OUTPUT).endBlock();
        Slice shapes = Slice.of(new byte[] {Format.LITERAL, 1, 5, Format.WHOLE_QUEUE << Format.PAYLOAD_SHIFT, 10});
        byte[] content = new ByteSink()
                .putCounted(CODED)
                .putCounted(shapes)
                .putCounted(Slice.of(new byte[] {100, 40, 3}))
                .putCounted(RECIPE)
                .put(PAYLOAD)
                .toArray();
        Block block = new Block(0, Format.FIRST_STEPS, Slice.of(content));

        try (Worksite site = new Worksite(Crew.ALONE, 1 << 20);
                BlockCheck check = new BlockCheck(site, 1 << 20, null)) {
            check.check(block, digest);
            for (int i = 0; i < content.length; i++) {
                content[i] ^= 1;
                assertThatThrownBy(() -> check.check(block, digest), "byte %d", i)
                        .isInstanceOf(RuntimeException.class);
                content[i] ^= 1;
            }
        }
    }

    @Test
    void zstdRunningOutOfMemoryIsNotDamage() {
        String message = com.github.luben.zstd.Zstd.getErrorName(-com.github.luben.zstd.Zstd.errMemoryAllocation());

        assertThatThrownBy(() -> Decompressor.throwIfOutOfMemory(new IOException(message)))
                .isInstanceOf(OutOfMemoryError.class);
    }
}
