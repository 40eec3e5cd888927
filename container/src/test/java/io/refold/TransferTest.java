package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file is finished only if its source ended well, and is read to its end by whatever reads on. */
class TransferTest {
    private static final RefoldOptions DEFAULTS = RefoldOptions.defaults();
    private static final byte[] ORIGINAL = Samples.gzip(Samples.text(1, 300_000));

    @Test
    void aSourceThatFailsLeavesNoValidFile() {
        IOException reset = new IOException("connection reset");
        InputStream source = new SequenceInputStream(new ByteArrayInputStream(ORIGINAL), new InputStream() {
            @Override
            public int read() throws IOException {
                throw reset;
            }
        });
        ByteArrayOutputStream target = new ByteArrayOutputStream();

        assertThatThrownBy(() -> Refold.pack(source, target, DEFAULTS)).isSameAs(reset);
        assertThatThrownBy(() -> Refold.restore(target.toByteArray())).isInstanceOf(TruncatedInputException.class);
    }

    @Test
    void closingAfterAbortDoesNotFinish() throws IOException {
        ByteArrayOutputStream target = new ByteArrayOutputStream();
        try (RefoldOutputStream out = new RefoldOutputStream(target)) {
            out.write(ORIGINAL);
            out.abort();
            assertThatThrownBy(out::finish).hasMessage("already closed");
        }

        assertThatThrownBy(() -> Refold.restore(target.toByteArray())).isInstanceOf(TruncatedInputException.class);
    }

    @Test
    void aFileAppearsOnlyWholeAndReplacesNone(@TempDir Path folder) throws IOException {
        Path original = Files.write(folder.resolve("a"), ORIGINAL);
        Path packed = folder.resolve("a.rfd");
        Path restored = folder.resolve("b");

        assertThat(Refold.pack(original, packed, DEFAULTS).bytesOut()).isEqualTo(Files.size(packed));
        Refold.restore(packed, restored, DEFAULTS);

        assertThat(packed).hasBinaryContent(Refold.pack(ORIGINAL));
        assertThat(restored).hasBinaryContent(ORIGINAL);
        assertThatThrownBy(() -> Refold.pack(original, restored, DEFAULTS))
                .isInstanceOf(FileAlreadyExistsException.class);
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), (int) Files.size(packed) - 1));
        assertThatThrownBy(() -> Refold.restore(packed, folder.resolve("c"), DEFAULTS))
                .isInstanceOf(TruncatedInputException.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "a.rfd", "b");
    }

    @Test
    void theJdkReadsEveryMemberOfAGzip() throws IOException {
        byte[][] texts = IntStream.range(0, 200)
                .mapToObj(i -> Samples.text(i % 4, 7000 + i))
                .toArray(byte[][]::new);
        byte[] packed = Refold.pack(
                Samples.concat(Arrays.stream(texts).map(Samples::gzip).toArray(byte[][]::new)));
        InputStream restoring = new RefoldInputStream(new ByteArrayInputStream(packed));

        try (InputStream in = new GZIPInputStream(restoring)) {
            assertThat(in.readAllBytes()).isEqualTo(Samples.concat(texts));
            assertThat(restoring.read()).isEqualTo(-1);
            assertThat(restoring.available()).isZero();
        }
    }
}
