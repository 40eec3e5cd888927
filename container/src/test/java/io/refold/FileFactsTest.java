package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class FileFactsTest {
    private static final RefoldOptions PLAIN = RefoldOptions.fast().withBlockSize(256 << 10);
    private static final RefoldOptions FRAMED = PLAIN.withSeekable(64 << 10);
    private static final byte[] TEXT = Samples.text(1, 1_500_000);
    private static final byte[] OTHER = Samples.noise(2, 70_000);
    private static final byte[] EMPTY = {};

    private static void assertFacts(byte[] packed, byte[] original, boolean seekable) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(original);
        for (FileFacts facts :
                List.of(Refold.readFacts(new MemoryChannel(packed)), Refold.checkBlocks(new MemoryChannel(packed)))) {
            assertThat(facts.originalLength()).isEqualTo(original.length);
            assertThat(facts.crc32()).isEqualTo(crc.getValue());
            assertThat(facts.isSeekable()).isEqualTo(seekable);
            assertThat(facts.baseHashes()).isEmpty();
        }
    }

    @Test
    void filesAloneAndJoinedHaveTheFactsOfWhatTheyRestoreTo() throws IOException {
        for (byte[] first : List.of(TEXT, EMPTY)) {
            for (RefoldOptions options : List.of(PLAIN, FRAMED)) {
                byte[] packed = Refold.pack(first, options);
                assertFacts(packed, first, options == FRAMED);
                assertFacts(Samples.concat(packed, Refold.pack(EMPTY, FRAMED)), first, options == FRAMED);
                assertFacts(
                        Samples.concat(packed, Refold.pack(OTHER, FRAMED)),
                        Samples.concat(first, OTHER),
                        options == FRAMED);
                assertFacts(Samples.concat(packed, Refold.pack(OTHER, PLAIN)), Samples.concat(first, OTHER), false);
            }
        }
    }

    @Test
    void aBaseIsNamedWithoutBeingThere() throws IOException {
        RefoldBase base = RefoldBase.load(new ByteArrayInputStream(Refold.pack(OTHER, PLAIN)), PLAIN);
        for (RefoldOptions options : List.of(PLAIN, FRAMED)) {
            byte[] packed = Refold.pack(OTHER, options.withBase(base));
            assertThat(Refold.readFacts(new MemoryChannel(packed)).baseHashes()).containsExactly(base.hash());
            packed[options == PLAIN ? 10 : 40] ^= 1;
            assertThatThrownBy(() -> Refold.readFacts(new MemoryChannel(packed)))
                    .isInstanceOf(DamagedInputException.class);
        }
    }

    @Test
    void theFramesOfASeekableFileAreNotVisited() throws IOException {
        MemoryChannel file = new MemoryChannel(Refold.pack(TEXT, FRAMED));
        AtomicInteger reads = new AtomicInteger();
        Object counting = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (self, method, values) -> {
                    reads.addAndGet(method.getName().equals("read") ? 1 : 0);
                    return method.invoke(file, values);
                });

        assertThat(Refold.readFacts((SeekableByteChannel) counting).originalLength())
                .isEqualTo(TEXT.length);
        assertThat(reads).hasValueLessThan(20);
    }

    @Test
    void brokenFramingIsRefusedAndOnlyTheCheckSeesDamageInside() throws IOException {
        byte[] packed = Refold.pack(Samples.text(3, 500), FRAMED);
        for (int length = 0; length < packed.length; length++) {
            MemoryChannel cut = new MemoryChannel(Arrays.copyOf(packed, length));
            assertThatThrownBy(() -> Refold.readFacts(cut)).isInstanceOf(TruncatedInputException.class);
        }
        assertThatThrownBy(() -> Refold.readFacts(new MemoryChannel(Samples.concat(packed, OTHER))))
                .hasMessageContaining("junk");
        assertThatThrownBy(() -> Refold.readFacts(new MemoryChannel(OTHER))).isInstanceOf(NotRefoldException.class);

        packed[60] ^= 1;
        assertThat(Refold.readFacts(new MemoryChannel(packed)).originalLength()).isEqualTo(500);
        assertThatThrownBy(() -> Refold.checkBlocks(new MemoryChannel(packed)))
                .isInstanceOf(DamagedInputException.class);
    }

    @Test
    void whatALaterReleaseAddedIsNoDamage() throws IOException {
        Path refused = Path.of("../samples/golden/format-1/refused");
        for (String name : List.of("newer-block-kind.bad", "newer-transform.bad")) {
            assertThat(Refold.checkBlocks(new MemoryChannel(Files.readAllBytes(refused.resolve(name))))
                            .isSeekable())
                    .isFalse();
        }
        byte[] version = Files.readAllBytes(refused.resolve("newer-version.bad"));
        assertThatThrownBy(() -> Refold.readFacts(new MemoryChannel(version))).isInstanceOf(NewerFormatException.class);
    }
}
