package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChosenFramesTest {
    private static final RefoldOptions OPTIONS = RefoldOptions.defaults().withSeekable(1 << 20);

    /** Ends a frame before and after each part, so also at the very start and end, and twice in a row. */
    private static byte[] pack(RefoldOptions options, byte[] note, byte[]... parts) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (RefoldOutputStream out = new RefoldOutputStream(packed, options)) {
            for (byte[] part : parts) {
                out.endFrame();
                out.write(part);
                out.endFrame();
            }
            out.finish(note);
        }
        return packed.toByteArray();
    }

    @Test
    void framesEndWhereAskedAndAtTheirSize() throws IOException {
        byte[][] parts = {Samples.text(1, 1000), Samples.noise(2, (1 << 20) - 1000), Samples.text(3, 1_500_000), {7}};
        byte[] packed = pack(OPTIONS.withThreads(3), new byte[0], parts);
        List<Integer> lengths = new ArrayList<>();
        try (SeekableByteChannel frames = Refold.openSeekable(new MemoryChannel(packed))) {
            while (frames.position() < frames.size()) {
                lengths.add(frames.read(ByteBuffer.allocate(2 << 20)));
            }
        }

        assertThat(lengths).containsExactly(1000, (1 << 20) - 1000, 1 << 20, 1_500_000 - (1 << 20), 1);
        assertThat(Refold.restore(packed)).isEqualTo(Samples.concat(parts));
        assertThat(pack(OPTIONS.withThreads(1), new byte[0], parts)).isEqualTo(packed);
    }

    @Test
    void aNoteIsKeptApartFromTheOriginal() throws IOException {
        byte[] note = Samples.noise(1, 2_500_000);
        byte[] text = Samples.text(2, 5000);
        byte[] packed = pack(OPTIONS, note, text);

        assertThat(Refold.readNote(new MemoryChannel(packed), OPTIONS)).isEqualTo(note);
        assertThat(Refold.restore(packed)).isEqualTo(text);
        assertThat(Refold.readNote(new MemoryChannel(Refold.pack(text, OPTIONS)), OPTIONS))
                .isEmpty();
        packed[packed.length / 2]++;
        assertThatThrownBy(() -> Refold.readNote(new MemoryChannel(packed), OPTIONS))
                .isInstanceOf(DamagedInputException.class);
    }

    @Test
    void withoutFramesThereIsNothingToEndAndNoPlaceForANote() throws IOException {
        byte[] text = Samples.text(1, 5000);

        assertThat(pack(RefoldOptions.defaults(), new byte[0], text, text))
                .isEqualTo(Refold.pack(Samples.concat(text, text)));
        assertThatThrownBy(() -> pack(RefoldOptions.defaults(), text, text)).isInstanceOf(IllegalStateException.class);
    }
}
