package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At level 0 an edit changes the blocks around it and those at the end, checksums included, and no others. */
class DeduplicationTest {
    private static final RefoldOptions UNCOMPRESSED =
            RefoldOptions.defaults().withLevel(0).withSegmentSize(256 << 10);
    private static final byte[] TEXT = Samples.text(1, 3 << 20);

    /** Returns the header, each block with its framing, and the trailer. */
    private static List<ByteBuffer> blocks(byte[] packed) {
        List<ByteBuffer> blocks = new ArrayList<>(List.of(ByteBuffer.wrap(packed, 0, 5)));
        BlockParser parser = new BlockParser(0, false, Long.MAX_VALUE);
        for (ByteBuffer input = ByteBuffer.wrap(packed); input.hasRemaining(); ) {
            Block block = parser.parse(input);
            blocks.add(ByteBuffer.wrap(packed, (int) block.offset(), input.position() - (int) block.offset()));
        }
        return blocks;
    }

    private static byte[] join(List<ByteBuffer> blocks) {
        return Samples.concat(blocks.stream()
                .map(b -> new Slice(b.array(), b.position(), b.remaining()).toArray())
                .toArray(byte[][]::new));
    }

    /** The text in entries of 20 KB, of which only the first takes up an insertion. */
    private static byte[] zip(byte[] text) {
        int extra = text.length - TEXT.length;
        return Samples.zip(
                ZipEntry.DEFLATED,
                IntStream.range(0, 150)
                        .mapToObj(i ->
                                Arrays.copyOfRange(text, i == 0 ? 0 : extra + 20_000 * i, extra + 20_000 * (i + 1)))
                        .toArray(byte[][]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "zip"})
    void theOutputBecomesTheSameAgainAndStaysSo(String form) {
        UnaryOperator<byte[]> wrap =
                form.equals("gzip") ? Samples::gzip : form.equals("zip") ? DeduplicationTest::zip : text -> text;
        List<ByteBuffer> before = blocks(Refold.pack(wrap.apply(TEXT), UNCOMPRESSED));
        List<ByteBuffer> after = blocks(RoundTrip.of(wrap.apply(Versions.edited(TEXT, 1000)), UNCOMPRESSED)
                .packed());

        assertThat(after.size()).isGreaterThan(15);
        assertThat(before).containsSequence(after.subList(4, after.size() - 3));
    }

    @Test
    void blocksThatAreSwappedMissingOrDamagedAreStillCaughtOrRepaired() throws IOException {
        byte[] packed = Refold.pack(TEXT, UNCOMPRESSED);
        List<ByteBuffer> swapped = blocks(packed);
        Collections.swap(swapped, 3, 7);
        List<ByteBuffer> missing = blocks(packed);
        missing.remove(5);

        for (List<ByteBuffer> wrong : List.of(swapped, missing)) {
            assertThatThrownBy(() -> Refold.restore(join(wrong))).hasMessageContaining("a block's checksum is wrong");
        }
        for (int place : new int[] {0, 1, 100, blocks(packed).get(4).remaining() - 1}) {
            byte[] damaged = packed.clone();
            damaged[blocks(packed).get(4).position() + place] ^= 0x21;
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            assertThat(Refold.salvage(new MemoryChannel(damaged), out, UNCOMPRESSED))
                    .singleElement()
                    .matches(LostRange::isRepaired);
            assertThat(Arrays.mismatch(out.toByteArray(), TEXT)).isEqualTo(-1);
        }
    }
}
