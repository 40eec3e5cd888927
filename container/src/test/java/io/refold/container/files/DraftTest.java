package io.refold.container.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
    @TempDir
    Path folder;

    @Test
    void aNameThatWasTakenMeanwhileIsLeftAlone() throws IOException {
        Path target = folder.resolve("a");
        try (Draft draft = new Draft(target, false)) {
            draft.create(false).write(ByteBuffer.wrap(new byte[] {1}));
            assertThat(Draft.isDraft(draft.path().getFileName().toString())).isTrue();
            Files.writeString(target, "theirs");

            assertThatThrownBy(draft::publishDurably).isInstanceOf(FileAlreadyExistsException.class);
        }
        assertThat(target).hasContent("theirs");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void ofTwoRacersExactlyOneGetsTheName() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        CyclicBarrier start = new CyclicBarrier(2);
        try {
            for (int round = 0; round < 200; round++) {
                Path target = folder.resolve("f" + round);
                Callable<Boolean> racer = () -> {
                    try (Draft draft = new Draft(target, false)) {
                        draft.create(true);
                        draft.endWriting();
                        start.await();
                        draft.publish();
                        return true;
                    } catch (FileAlreadyExistsException e) {
                        return false;
                    }
                };
                List<Boolean> won = new ArrayList<>();
                for (Future<Boolean> result : pool.invokeAll(List.of(racer, racer))) {
                    won.add(result.get());
                }
                assertThat(won).containsExactlyInAnyOrder(true, false);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void replacingALinkLeavesWhatItLeadsTo() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "kept");
        Path target = Files.createSymbolicLink(folder.resolve("a"), other);
        try (Draft draft = new Draft(target, true)) {
            draft.create(false).write(ByteBuffer.wrap(new byte[] {1}));
            draft.publish();
        }
        assertThat(target).hasBinaryContent(new byte[] {1});
        assertThat(other).hasContent("kept");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "other");
    }
}
