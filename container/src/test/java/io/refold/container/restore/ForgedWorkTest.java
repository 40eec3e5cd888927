package io.refold.container.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.refold.LimitExceededException;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.Samples;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files whose checksums hold and whose original is empty, but which would keep a restorer busy. */
class ForgedWorkTest {
    private static final RefoldOptions CAPPED = RefoldOptions.defaults().withMaxOutputSize(1000);
    private static final int WINDOW_LOG = 20;

    private static byte[] forge(int blocks, ByteSink shapes, ByteSink sizes, int textLength) throws IOException {
        byte[] body = new ByteSink()
                .putCounted(shapes.slice())
                .putCounted(sizes.slice())
                .put(0)
                .put(Slice.of(new byte[textLength]))
                .toArray();
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (ZstdOutputStream zstd = new ZstdOutputStream(stream, 1).setWindowLog(WINDOW_LOG)) {
            zstd.write(body);
            zstd.flush();
            Slice compressed = Slice.of(stream.toByteArray()).from(Decompressor.zstdHeader(WINDOW_LOG).length);
            Slice content = new ByteSink()
                    .put(0)
                    .putVarint(body.length)
                    .put(WINDOW_LOG)
                    .put(compressed)
                    .slice();
            int type = (Format.ZSTD << Format.COMPRESSION_SHIFT) | Format.FIRST_STEPS;
            ByteSink file = new ByteSink().put(Format.MAGIC).put(Format.VERSION);
            int checksum = 0;
            for (int i = 0; i < blocks; i++) {
                checksum = Format.checksum(checksum, type, content.length(), List.of(content));
                file.put(type).putCounted(content).putIntLe(checksum);
            }
            return file.put(Format.TRAILER).put(0).putIntLe(0).toArray();
        }
    }

    private static void assertSoundButRefused(byte[] file) throws IOException {
        assertThat(Refold.restore(file)).isEmpty();
        assertThatThrownBy(() -> Refold.restore(file, CAPPED))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("more work");
    }

    @Test
    void bytesThatAreSkipped() throws IOException {
        ByteSink shapes = new ByteSink()
                .put(Format.LITERAL)
                .put(1)
                .put(Format.SKIP)
                .put(Format.WHOLE_QUEUE << Format.PAYLOAD_SHIFT);

        assertSoundButRefused(forge(20, shapes, new ByteSink().putVarint(1 << 20), 1 << 20));
    }

    @Test
    void bytesThatAreLeftInAQueue() throws IOException {
        assertSoundButRefused(
                forge(20, new ByteSink().put(Format.LITERAL).put(9), new ByteSink().putVarint(1 << 20), 1 << 20));
    }

    @Test
    void stepsThatMakeNothing() throws IOException {
        assertSoundButRefused(forge(
                5,
                new ByteSink().put(Slice.of(new byte[2 << 20])),
                new ByteSink().put(Slice.of(new byte[1 << 20])),
                0));
    }

    @Test
    void theCapOnOutputLetsTheStrongestDeflateThroughAndTheCapOnWorkNeedNot() throws IOException {
        byte[] original = Samples.gzip(new byte[20 << 20]);
        byte[] packed = Refold.pack(original);

        assertThat(Refold.restore(packed, CAPPED.withMaxOutputSize(original.length)))
                .isEqualTo(original);
        assertThatThrownBy(() -> Refold.restore(packed, RefoldOptions.defaults().withMaxWork(10 << 20)))
                .isInstanceOf(LimitExceededException.class);
    }
}
