package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.util.ZstdVersion;
import io.refold.Refold;
import io.refold.RefoldBudget;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.TruncatedInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.io.compress.Compressor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefoldCodecTest {
    private final Configuration conf = new Configuration();
    private final CompressionCodecFactory factory = new CompressionCodecFactory(conf);
    private final CompressionCodec codec = factory.getCodec(new Path("/logs/today.gz.rfd"));

    @Test
    void isFoundBySuffixAndByName() {
        assertThat(codec).isInstanceOf(RefoldCodec.class).isSameAs(factory.getCodecByName("refold"));
    }

    @Test
    void testsRunOnSparksZstdNotTheLibrarysOwn() throws ReflectiveOperationException {
        // By reflection, since the compiler would copy the constant.
        assertThat((String) ZstdVersion.class.getField("VERSION").get(null)).isEqualTo("1.5.7-7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1", "19", "fast", "best", "ultra"})
    void writesWhatTheLibraryWritesAndReadsItBack(String level) throws IOException {
        conf.set("refold.level", level);
        byte[] original = Samples.gzip(1, 6);
        byte[] packed = pack(original, null);
        RefoldOptions options =
                switch (level) {
                    case "" -> RefoldOptions.defaults();
                    case "fast" -> RefoldOptions.fast();
                    case "best" -> RefoldOptions.best();
                    case "ultra" -> RefoldOptions.ultra();
                    default -> RefoldOptions.defaults().withLevel(Integer.parseInt(level));
                };
        assertThat(packed).isEqualTo(Refold.pack(original, options)).hasSizeLessThan(original.length / 2);
        assertThat(restore(packed)).isEqualTo(original);
    }

    @Test
    void carriesLongWindowsAndManyBlocks() throws IOException {
        byte[] original = Samples.text(2, 200);
        byte[] packed = pack(original, null);
        assertThat(packed).hasSizeLessThan(60_000);
        assertThat(Arrays.mismatch(restore(packed), original)).isEqualTo(-1);
    }

    @Test
    void aGzipStreamOverItReadsEveryMember() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int i = 0; i < 200; i++) {
            byte[] part = Arrays.copyOf(Samples.text(i, 1), 7000 + i);
            text.write(part);
            try (OutputStream member = new GZIPOutputStream(members)) {
                member.write(part);
            }
        }
        InputStream restored = codec.createInputStream(new ByteArrayInputStream(pack(members.toByteArray(), null)));
        try (InputStream in = new GZIPInputStream(restored)) {
            assertThat(Arrays.mismatch(in.readAllBytes(), text.toByteArray())).isEqualTo(-1);
            assertThat(restored.read()).isEqualTo(-1);
            assertThat(restored.available()).isZero();
        }
    }

    @Test
    void itsStreamsDrawOnTheSharedBudgetUntilTheyClose() throws IOException {
        long before = RefoldBudget.shared().memoryInUse();
        try (OutputStream out = codec.createOutputStream(OutputStream.nullOutputStream())) {
            out.write(Samples.text(5, 100));
            assertThat(RefoldBudget.shared().memoryInUse()).isGreaterThan(before + (1 << 20));
        }
        assertThat(RefoldBudget.shared().memoryInUse()).isLessThanOrEqualTo(before);
    }

    @Test
    void anAbortedStreamLeavesNoValidFileAndHoldsNoMemory() throws IOException {
        long before = RefoldBudget.shared().memoryInUse();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = codec.createOutputStream(packed)) {
            out.write(Samples.text(6, 100));
            assertThat(((Abortable) out).abort().alreadyClosed()).isFalse();
            assertThat(RefoldBudget.shared().memoryInUse()).isLessThanOrEqualTo(before);
            assertThatThrownBy(() -> out.write(1)).hasMessage("already closed");
        }
        assertThatThrownBy(() -> restore(packed.toByteArray())).isInstanceOf(RefoldException.class);
    }

    @Test
    void anAbortOrAFailedCloseCommitsNoObject() throws IOException {
        for (boolean fails : new boolean[] {false, true}) {
            Upload upload = new Upload();
            OutputStream out = codec.createOutputStream(new FSDataOutputStream(upload, null));
            out.write(1);
            upload.fails = fails;
            if (fails) {
                assertThatThrownBy(out::close).hasMessage("no connection");
            } else {
                ((Abortable) out).abort();
            }
            out.close();
            assertThat(upload.fate).isEqualTo("aborted");
        }
        Upload file = new Upload();
        ((Abortable) codec.createOutputStream(new FSDataOutputStream(new FilterOutputStream(file), null))).abort();
        assertThat(file.fate).isEqualTo("committed");
    }

    /** Like S3A's stream, for which the first of the two calls counts. */
    private static final class Upload extends OutputStream implements Abortable, Abortable.AbortableResult {
        boolean fails;
        String fate;

        @Override
        public void write(int octet) throws IOException {
            if (fails) {
                throw new IOException("no connection");
            }
        }

        @Override
        public AbortableResult abort() {
            fate = fate == null ? "aborted" : fate;
            return this;
        }

        @Override
        public void close() {
            fate = fate == null ? "committed" : fate;
        }

        @Override
        public boolean alreadyClosed() {
            return false;
        }

        @Override
        public IOException anyCleanupException() {
            return null;
        }
    }

    @Test
    void packsNothing() throws IOException {
        assertThat(restore(pack(new byte[0], null))).isEmpty();
    }

    @Test
    void aPooledCompressorTakesTheOptionsOfItsNextUser() throws IOException {
        byte[] original = Samples.text(3, 2);
        for (int level : new int[] {0, 3}) {
            conf.setInt("refold.level", level);
            Compressor compressor = CodecPool.getCompressor(codec);
            assertThat(pack(original, compressor))
                    .isEqualTo(Refold.pack(original, RefoldOptions.defaults().withLevel(level)));
            assertThat(compressor.getBytesRead()).isEqualTo(original.length);
            CodecPool.returnCompressor(compressor);
        }
    }

    @Test
    void refusesATruncatedFile() throws IOException {
        byte[] packed = pack(Samples.gzip(4, 2), null);
        assertThatThrownBy(() -> restore(Arrays.copyOf(packed, packed.length - 1)))
                .isInstanceOf(TruncatedInputException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"refold.level", "refold.threads", "refold.seekable", "refold.compatible", "refold.memory"})
    void namesABadSetting(String key) {
        conf.set(key, "-7");
        assertThatThrownBy(codec::createCompressor).hasMessageStartingWith("bad " + key);
    }

    @ParameterizedTest
    @EnumSource(names = {"RECORD", "BLOCK"})
    void servesSequenceFiles(SequenceFile.CompressionType type, @TempDir File directory) throws IOException {
        File file = new File(directory, "values");
        Path path = new Path(file.toURI());
        conf.setInt("io.seqfile.compress.blocksize", 100_000);
        long originalBytes = 0;
        try (SequenceFile.Writer writer = SequenceFile.createWriter(
                conf,
                SequenceFile.Writer.file(path),
                SequenceFile.Writer.keyClass(IntWritable.class),
                SequenceFile.Writer.valueClass(BytesWritable.class),
                SequenceFile.Writer.compression(type, codec))) {
            for (int i = 0; i < 4; i++) {
                BytesWritable value = new BytesWritable(Samples.gzip(i, 4));
                writer.append(new IntWritable(i), value);
                originalBytes += value.getLength();
            }
        }
        assertThat(file.length()).isLessThan(originalBytes / 2);
        try (SequenceFile.Reader reader = new SequenceFile.Reader(conf, SequenceFile.Reader.file(path))) {
            IntWritable key = new IntWritable();
            BytesWritable value = new BytesWritable();
            for (int i = 0; i < 4; i++) {
                assertThat(reader.next(key, value)).isTrue();
                assertThat(key.get()).isEqualTo(i);
                assertThat(value.copyBytes()).isEqualTo(Samples.gzip(i, 4));
            }
            assertThat(reader.next(key, value)).isFalse();
        }
    }

    private byte[] pack(byte[] original, Compressor pooled) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out =
                pooled == null ? codec.createOutputStream(packed) : codec.createOutputStream(packed, pooled)) {
            out.write(original);
        }
        return packed.toByteArray();
    }

    private byte[] restore(byte[] packed) throws IOException {
        try (InputStream in = codec.createInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        }
    }
}
