package io.refold.core.unfold;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.core.refold.Refolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;

/** A raw DEFLATE stream that a real encoder wrote. They are made by samples/generator/encoders. */
record EncoderFixture(String content, String name, byte[] bytes) {
    static final int WHOLE = 1 << 26;

    private static final Path FOLDER = Path.of("src/test/resources/encoders");
    private static final String SUFFIX = ".deflate";

    static Stream<EncoderFixture> of(String... contents) {
        return Stream.of(contents)
                .flatMap(content -> Stream.of(FOLDER.resolve(content).toFile().list())
                        .sorted()
                        .map(file -> read(content, file.replace(SUFFIX, ""))));
    }

    static EncoderFixture read(String content, String name) {
        try {
            return new EncoderFixture(
                    content, name, Files.readAllBytes(FOLDER.resolve(content).resolve(name + SUFFIX)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Segment> segments(int size) {
        Segmenter segmenter = new Segmenter();
        segmenter.reset(size);
        List<Segment> segments = new ArrayList<>();
        int offset = 0;
        Segment segment;
        do {
            segment = segmenter.next(bytes, offset, bytes.length, true);
            segments.add(segment);
            offset += segment.compressedLength();
        } while (segment.ending() == Segment.Ending.MORE);
        assertThat(offset).isEqualTo(bytes.length);
        return segments;
    }

    static byte[] refold(Refolder refolder, Segment segment, byte[] corrections) throws DataFormatException {
        byte[] output = new byte[segment.compressedLength()];
        refolder.refold(
                segment.text(),
                0,
                segment.historyLength(),
                segment.plainLength(),
                corrections,
                0,
                corrections.length,
                output,
                0,
                output.length,
                () -> {});
        return output;
    }

    /** Refolds each segment alone, the last first, and compares the result with the stream. */
    void assertRefolds(Refolder refolder, List<Segment> segments, List<byte[]> corrections) throws DataFormatException {
        int end = bytes.length;
        for (int i = segments.size() - 1; i >= 0; i--) {
            byte[] output = refold(refolder, segments.get(i), corrections.get(i));
            assertThat(Arrays.mismatch(output, 0, output.length, bytes, end - output.length, end))
                    .as("first wrong byte in segment %d of %s", i, this)
                    .isEqualTo(-1);
            end -= output.length;
        }
    }

    @Override
    public String toString() {
        return content + "/" + name;
    }
}
