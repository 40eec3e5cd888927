package io.refold.bench.streams;

import io.refold.core.ChunkedRefolder;
import io.refold.core.ChunkedUnfolder;
import io.refold.core.Unfolded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH times. Like the peer's and zlib's, each of our passes starts with new tables. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
public class StreamOperations {
    @Param("")
    public String plainFile = "";

    @Param("6")
    public int level;

    byte[] stream = {};
    private byte[] plain = {};
    private byte[] room = {};
    private List<Unfolded> chunks = List.of();

    @Setup
    public void prepare() throws IOException, DataFormatException {
        plain = Files.readAllBytes(Path.of(plainFile));
        room = new byte[plain.length + plain.length / 100 + 64];
        stream = Arrays.copyOf(room, zlib());
        chunks = unfold();
        ByteArrayOutputStream refolded = new ByteArrayOutputStream();
        refold().forEach(refolded::writeBytes);
        if (!Arrays.equals(refolded.toByteArray(), stream)) {
            throw new IOException("the stream DID NOT REFOLD");
        }
    }

    @Benchmark
    public List<Unfolded> unfold() throws DataFormatException {
        return new ChunkedUnfolder(false).accept(stream, 0, stream.length);
    }

    @Benchmark
    public List<byte[]> refold() throws DataFormatException {
        ChunkedRefolder refolder = new ChunkedRefolder();
        List<byte[]> pieces = new ArrayList<>();
        for (Unfolded chunk : chunks) {
            pieces.add(refolder.refold(chunk.plainText(), chunk.corrections()));
        }
        return pieces;
    }

    @Benchmark
    public int zlib() {
        Deflater deflater = new Deflater(level, true);
        try {
            deflater.setInput(plain);
            deflater.finish();
            int length = 0;
            while (!deflater.finished()) {
                length += deflater.deflate(room, length, room.length - length);
            }
            return length;
        } finally {
            deflater.end();
        }
    }

    int correctionsLength() {
        return chunks.stream().mapToInt(chunk -> chunk.corrections().length).sum();
    }
}
