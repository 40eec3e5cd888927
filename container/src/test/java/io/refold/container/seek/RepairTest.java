package io.refold.container.seek;

import static io.refold.Samples.concat;
import static org.assertj.core.api.Assertions.assertThat;

import io.refold.LostRange;
import io.refold.MemoryChannel;
import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.Samples;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    private static final RefoldOptions OPTIONS = RefoldOptions.defaults().withThreads(1);
    private static final Path GOLDEN = Path.of("../samples/golden/format-1");

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"empty", "original-block", "gzip", "seekable-small", "concatenated"})
    void anyOneByteOfAStoredFileIsRepaired(String name) throws IOException {
        byte[] packed = Files.readAllBytes(GOLDEN.resolve(name + ".rfd"));
        byte[] original = Refold.restore(packed);
        List<Head> heads = heads(packed);
        for (Head head : heads) {
            // The header or the last checksum, the head, the start of the content, and the checksum.
            for (long at = Math.max(0, head.contentStart() - 9); at <= head.contentStart(); at++) {
                assertRepairs(packed, original, at);
            }
            for (long at = head.contentEnd(); at < head.end(); at++) {
                assertRepairs(packed, original, at);
            }
        }
        for (int i = 0; i < 20; i++) {
            assertRepairs(packed, original, random.nextInt(packed.length));
        }
    }

    @Test
    void everyValueOfEveryHeadByteIsRepaired() throws IOException {
        byte[] original = Samples.noise(1, 20_000);
        byte[] one = Refold.pack(original, OPTIONS);
        byte[] packed = concat(one, one);
        for (int at : new int[] {4, 5, 6, 7, 8, one.length - 8, one.length - 7, one.length - 5, one.length}) {
            for (int bits = 1; bits < 256; bits++) {
                byte[] damaged = packed.clone();
                damaged[at] ^= (byte) bits;
                assertThat(repairs(damaged, concat(original, original))).containsExactly((long) at);
            }
        }
    }

    @Test
    void oneByteInEachBlockIsRepaired() throws IOException {
        byte[] original = Samples.text(1, 1_100_000);
        byte[] packed = Refold.pack(original, OPTIONS.withLevel(1).withBlockSize(256 << 10));
        List<Head> blocks = heads(packed);
        long[] places = blocks.stream()
                .filter(head -> !head.isTrailer())
                .mapToLong(head -> head.end() % 2 == 0 ? head.contentStart() - 1 : head.contentEnd() - 7)
                .toArray();

        assertThat(places).hasSizeGreaterThan(3);
        assertRepairs(packed, original, places);
    }

    @Test
    void aSuspectThatFitsByChanceIsTriedAndRejected() throws IOException {
        byte[] original = Samples.noise(1, 1 << 20);
        byte[] packed = Refold.pack(original, OPTIONS);
        Head block = heads(packed).get(0);
        List<Flip> twins = twins(block);
        for (Flip twin : twins) {
            byte[] damaged = packed.clone();
            damaged[(int) twin.offset()] ^= (byte) twin.bits();
            assertThat(repairs(damaged, original)).containsExactly(twin.offset());
        }
    }

    @Test
    void worseDamageThatLooksLikeOneByteIsNotRepaired() throws IOException {
        byte[] packed = Refold.pack(Samples.noise(1, 1000), OPTIONS);
        Head block = heads(packed).get(0);
        packed[100] ^= 1;
        packed[200] ^= 1;
        Slice content = new Slice(packed, (int) block.contentStart(), (int) block.length());
        int checksum = Format.checksum(0, block.type(), content.length(), List.of(content));
        for (int i = 0; i < Integer.BYTES; i++) {
            packed[(int) block.contentEnd() + i] = (byte) (checksum >>> (8 * i));
        }
        packed[200] ^= 1;

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Refold.salvage(new MemoryChannel(packed), out, OPTIONS))
                .singleElement()
                .matches(loss -> !loss.isRepaired() && loss.length().isEmpty());
        assertThat(out.size()).isZero();
    }

    @Test
    void aLimitThatPreventsTheTrialIsNamed() throws IOException {
        byte[] packed = Refold.pack(Samples.text(1, 10_000), OPTIONS);
        packed[100] ^= 1;

        assertThat(Refold.salvage(new MemoryChannel(packed), new ByteArrayOutputStream(), OPTIONS.withMaxOutputSize(9))
                        .get(0)
                        .cause())
                .hasMessageContaining("a repair could not be tried: the original is longer than the limit");
    }

    /** Finds two changes to a block that its checksum cannot tell apart. */
    private static List<Flip> twins(Head block) throws IOException {
        for (int bits = 1; ; bits++) {
            CRC32C changed = new CRC32C();
            CRC32C unchanged = new CRC32C();
            changed.update(bits);
            unchanged.update(0);
            int difference = (int) (changed.getValue() ^ unchanged.getValue());
            List<Flip> suspects = Syndrome.locate(difference, block.contentStart(), block.contentEnd());
            assertThat(suspects).contains(new Flip(block.contentEnd() - 1, bits));
            if (suspects.size() > 1) {
                return suspects;
            }
        }
    }

    private void assertRepairs(byte[] packed, byte[] original, long... places) throws IOException {
        byte[] damaged = packed.clone();
        for (long place : places) {
            damaged[(int) place] ^= (byte) (1 + random.nextInt(255));
        }
        assertThat(repairs(damaged, original))
                .isEqualTo(LongStream.of(places).boxed().toList());
    }

    /** Asserts that everything comes back, and returns the places that were repaired. */
    private static List<Long> repairs(byte[] damaged, byte[] original) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<LostRange> found = Refold.salvage(new MemoryChannel(damaged), out, OPTIONS);
        assertThat(found).allMatch(loss -> loss.isRepaired() && loss.length().orElse(-1) == 0);
        assertThat(Arrays.mismatch(out.toByteArray(), original)).isEqualTo(-1);
        return found.stream().map(loss -> loss.cause().offset()).toList();
    }

    private static List<Head> heads(byte[] packed) {
        List<Head> heads = new ArrayList<>();
        for (int at = Format.HEADER_LENGTH; at < packed.length; ) {
            Head head = Head.parse(new Slice(packed, at, Math.min(Head.LONGEST, packed.length - at)), at, null);
            heads.add(head);
            at = (int) head.end() + (head.isTrailer() ? Format.HEADER_LENGTH : 0);
        }
        return heads;
    }
}
