package io.refold.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.core.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;

class DeflateTest {
    private static final byte[] LONG_TEXT = repeat(Texts.words(1, 20_000), 250);

    @Test
    void unfoldsAndRefoldsInOneShot() throws DataFormatException {
        byte[] text = Texts.words(2, 30_000);
        byte[] stream = Texts.deflate(text, 6);
        Unfolded unfolded = Deflate.unfold(Arrays.copyOf(stream, stream.length + 9));
        assertThat(unfolded.plainText()).isEqualTo(text);
        assertThat(unfolded.compressedLength()).isEqualTo(stream.length);
        assertThat(unfolded.corrections()).hasSizeLessThanOrEqualTo(4);
        assertThat(unfolded.encoder()).startsWith("zlib");
        assertThat(Deflate.refold(text, unfolded.corrections())).isEqualTo(stream);
    }

    @Test
    void joinsTheChunksOfALongStream() throws DataFormatException {
        byte[] stream = Texts.deflate(LONG_TEXT, 6);
        Unfolded unfolded = Deflate.unfold(stream);
        assertThat(unfolded.plainText()).isEqualTo(LONG_TEXT);
        assertThat(unfolded.corrections()).hasSizeBetween(17, 400).endsWith(0);
        assertThat(Deflate.refold(LONG_TEXT, unfolded.corrections())).isEqualTo(stream);
        assertThatThrownBy(() -> Deflate.refold(Arrays.copyOf(LONG_TEXT, 1000), unfolded.corrections()))
                .isInstanceOf(DataFormatException.class);
    }

    @Test
    void worksInChunksFromInputOfAnySize() throws DataFormatException {
        byte[] stream = Texts.deflate(LONG_TEXT, 6);
        Random random = new Random(3);
        ChunkedUnfolder unfolder = new ChunkedUnfolder(false);
        List<Unfolded> chunks = new ArrayList<>();
        int position = 0;
        while (!unfolder.finished()) {
            int length = Math.min(random.nextInt(3000), stream.length - position);
            chunks.addAll(unfolder.accept(stream, position, length));
            position += length;
        }
        unfolder.finish();
        assertThat(chunks).hasSizeGreaterThan(1);
        ChunkedRefolder refolder = new ChunkedRefolder();
        ByteArrayOutputStream refolded = new ByteArrayOutputStream();
        for (Unfolded chunk : chunks) {
            refolded.writeBytes(refolder.refold(chunk.plainText(), chunk.corrections()));
        }
        assertThat(refolded.toByteArray()).isEqualTo(stream);
    }

    @Test
    void refusesWhatIsNoWholeStream() {
        byte[] stream = Texts.deflate(Texts.words(4, 2000), 6);
        assertThatThrownBy(() -> Deflate.unfold(Arrays.copyOf(stream, stream.length - 1)))
                .isInstanceOf(DataFormatException.class)
                .hasMessageContaining("truncated");
        assertThatThrownBy(() -> Deflate.unfold(new byte[] {7, 0, 0}))
                .isInstanceOf(DataFormatException.class)
                .hasMessageContaining("near byte 0");
    }

    private static byte[] repeat(byte[] piece, int times) {
        byte[] text = new byte[piece.length * times];
        for (int i = 0; i < times; i++) {
            System.arraycopy(piece, 0, text, i * piece.length, piece.length);
        }
        return text;
    }
}
