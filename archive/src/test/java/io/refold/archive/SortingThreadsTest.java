package io.refold.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.RefoldBudget;
import io.refold.RefoldOptions;
import io.refold.archive.create.Archiver;
import io.refold.archive.create.FrameSizes;
import io.refold.archive.create.Source;
import io.refold.archive.files.Observer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files are sorted by likeness on the threads that the options give, and on no others. */
class SortingThreadsTest extends Trees {
    private static final RefoldOptions TWO = OPTIONS.withBudget(RefoldBudget.of(512 << 20, 2));

    @BeforeEach
    void putEnoughForSeveralBatches() throws IOException {
        for (int i = 0; i < 20; i++) {
            put("file" + i, noise(i % 17, 1 << 20));
        }
    }

    @Test
    void theExecutorHelpsAndChangesNoByte() throws IOException {
        Set<String> names = ConcurrentHashMap.newKeySet();
        CompletableFuture<Void> twoAtWork = new CompletableFuture<>();
        byte[] helped = write(TWO.withExecutor(work -> new Thread(work, "lent").start()), () -> {
            names.add(Thread.currentThread().getName());
            if (names.size() > 1) {
                twoAtWork.complete(null);
            }
            twoAtWork.orTimeout(1, TimeUnit.MINUTES).join();
        });

        assertThat(names).containsOnly("lent", Thread.currentThread().getName());
        assertThat(helped).isEqualTo(write(TWO.withThreads(1), () -> {}));
    }

    @Test
    void anInterruptEndsTheSortingAtTheNextFile() {
        AtomicInteger sketched = new AtomicInteger();

        assertThatThrownBy(() -> write(TWO.withThreads(1), () -> {
                    sketched.incrementAndGet();
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(InterruptedIOException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(sketched).hasValue(1);
        assertThat(faults).isEmpty();
    }

    private byte[] write(RefoldOptions options, Runnable afterEachSketch) throws IOException {
        Observer hearing = new Observer() {
            private volatile boolean sorting;

            @Override
            public void fault(String name, IOException cause) {
                observer.fault(name, cause);
            }

            @Override
            public void begin(Stage stage, long work) {
                sorting = stage == Stage.SORTING;
            }

            @Override
            public void advance(long work) {
                if (sorting) {
                    afterEachSketch.run();
                }
            }
        };
        Archiver archiver = new Archiver(List.of(new Source(in, "")), List.of(), hearing);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        archiver.write(packed, options, FrameSizes.DEFAULT);
        return packed.toByteArray();
    }
}
