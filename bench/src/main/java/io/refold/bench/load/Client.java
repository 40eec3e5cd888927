package io.refold.bench.load;

import io.refold.Refold;
import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** One thread of a storage backend, with the default options. Whatever it throws is a failure of the library. */
final class Client {
    /** What becomes of a request. */
    enum Fate {
        WHOLE,
        SLOW,
        INTERRUPTED,
        ABANDONED
    }

    private static final int BUFFER = 16 << 10;

    /** With the buffer, about 800 KB a second. */
    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Random random;
    private final Path packed;
    private final Map<Path, Long> sums;

    /** {@code sums} holds the checksum of each file's packed bytes, which no load may change. */
    Client(Random random, Path packed, Map<Path, Long> sums) {
        this.random = random;
        this.packed = packed;
        this.sums = sums;
    }

    /** Returns how many original bytes have been packed, restored and compared. */
    long serve(Path file, Fate fate) throws IOException {
        switch (fate) {
            case WHOLE, SLOW -> {
                pack(file);
                restore(file, fate == Fate.SLOW);
                return Files.size(file);
            }
            case INTERRUPTED -> interrupt(file);
            case ABANDONED -> abandon(file);
        }
        return 0;
    }

    private void pack(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                CheckedOutputStream out = new CheckedOutputStream(Files.newOutputStream(packed), new CRC32())) {
            Refold.pack(in, out, RefoldOptions.defaults());
            long sum = out.getChecksum().getValue();
            if (sums.computeIfAbsent(file, unused -> sum) != sum) {
                throw new IOException(file + " packed to other bytes than before");
            }
        }
    }

    private void restore(Path file, boolean slowly) throws IOException {
        try (InputStream expected = Files.newInputStream(file);
                InputStream in = new RefoldInputStream(Files.newInputStream(packed))) {
            byte[] bytes;
            do {
                bytes = in.readNBytes(BUFFER);
                if (!Arrays.equals(bytes, expected.readNBytes(BUFFER))) {
                    throw new IOException(file + " DID NOT RESTORE");
                }
                LockSupport.parkNanos(slowly ? SLOW_NANOS : 0);
            } while (bytes.length > 0);
        }
    }

    private void interrupt(Path file) throws IOException {
        CompletableFuture<Void> interruption = CompletableFuture.runAsync(
                Thread.currentThread()::interrupt,
                CompletableFuture.delayedExecutor(random.nextInt(200), TimeUnit.MILLISECONDS, Runnable::run));
        try {
            pack(file);
            restore(file, false);
        } catch (InterruptedIOException | ClosedByInterruptException e) {
            if (!Thread.currentThread().isInterrupted()) {
                throw new IOException("the interrupt was swallowed", e);
            }
        } finally {
            interruption.join();
            Thread.interrupted();
        }
    }

    private void abandon(Path file) throws IOException {
        OutputStream dropped = new RefoldOutputStream(OutputStream.nullOutputStream());
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(dropped);
        }
    }
}
