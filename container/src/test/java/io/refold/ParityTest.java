package io.refold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.refold.Parity.Repair;
import io.refold.Parity.State;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParityTest {
    private static final int SECTOR = 4096;
    private static final RefoldOptions OPTIONS = RefoldOptions.fast();
    private static final byte[] ORIGINAL = Samples.noise(1, 500_000);

    /** It has 123 slices, and at 5% seven recovery slices. */
    private static final byte[] PACKED = Refold.pack(ORIGINAL, OPTIONS);

    @TempDir
    Path folder;

    private Path file;
    private Path parity;

    @BeforeEach
    void name() {
        file = folder.resolve("a.rfd");
        parity = folder.resolve("a.rfd.par2");
    }

    private void protect(byte[] packed) throws IOException {
        assertThat(Parity.write(Files.write(file, packed), 5, OPTIONS)).isEqualTo(parity);
    }

    private static byte[] zeroed(byte[] bytes, int... starts) {
        byte[] damaged = bytes.clone();
        for (int start : starts) {
            Arrays.fill(damaged, start, Math.min(start + SECTOR, bytes.length), (byte) 0);
        }
        return damaged;
    }

    private void assertRepairs(byte[] damaged, Repair how, byte[] expected) throws IOException {
        assertThat(Parity.repair(Files.write(file, damaged), OPTIONS)).isEqualTo(how);
        assertThat(Files.readAllBytes(file)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 4080, 9000, 500_000})
    void aSectorAnywhereAndALostEndAreMended(int length) throws IOException {
        byte[] packed = Refold.pack(Samples.noise(2, length), OPTIONS);
        protect(packed);
        assertThat(Parity.check(file, OPTIONS)).isEqualTo(State.SOUND);
        assertRepairs(packed, Repair.NOT_NEEDED, packed);

        for (int start : new int[] {0, packed.length / 2, packed.length - 4}) {
            assertRepairs(
                    zeroed(packed, start), length == 0 && start > 5 ? Repair.NOT_NEEDED : Repair.FROM_PARITY, packed);
        }
        assertRepairs(Arrays.copyOf(packed, Math.max(0, packed.length - SECTOR)), Repair.FROM_PARITY, packed);
        assertRepairs(Arrays.copyOf(packed, packed.length + 100), Repair.FROM_PARITY, packed);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.rfd", "a.rfd.par2");
    }

    @Test
    void asManySlicesAreMendedAsThereAreRecoverySlicesAndNoMore() throws IOException {
        protect(PACKED);
        assertThat(Files.size(parity)).isBetween(PACKED.length * 5L / 100, PACKED.length * 7L / 100);
        Random random = new Random(1);
        for (int lost = 1; lost <= 8; lost++) {
            byte[] damaged = zeroed(
                    PACKED,
                    random.ints(0, 123)
                            .distinct()
                            .limit(lost)
                            .map(i -> i * SECTOR)
                            .toArray());
            if (lost < 8) {
                assertRepairs(damaged, Repair.FROM_PARITY, PACKED);
            } else {
                Files.write(file, damaged);
                assertThatThrownBy(() -> Parity.repair(file, OPTIONS))
                        .isInstanceOf(RefoldException.class)
                        .hasMessageEndingWith("8 of its 123 slices are damaged, and the parity makes up for 7");
                assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
            }
        }
    }

    @Test
    void damagedParityIsNoticedStillServesAndIsWrittenAnew() throws IOException {
        protect(PACKED);
        byte[] whole = Files.readAllBytes(parity);
        int description = (whole.length - (7 * (SECTOR + 68))) / 2;
        for (byte[] damaged :
                new byte[][] {zeroed(whole, 0), zeroed(whole, 10_000), Arrays.copyOf(whole, whole.length - description)
                }) {
            Files.write(parity, damaged);
            assertThat(Parity.check(file, OPTIONS)).isEqualTo(State.DAMAGED);
            assertRepairs(zeroed(PACKED, 0, 77_777), Repair.FROM_PARITY, PACKED);
            assertThat(Files.readAllBytes(parity)).isEqualTo(whole);
        }
        Files.write(parity, new byte[0]);
        assertThat(Parity.check(file, OPTIONS)).isEqualTo(State.DAMAGED);
        assertRepairs(PACKED, Repair.PARITY_RENEWED, PACKED);
        assertThat(Files.readAllBytes(parity)).isEqualTo(whole);
    }

    @Test
    void withoutParityOneByteIsCorrectedAnywhere() throws IOException {
        byte[] packed = Refold.pack(Samples.text(1, 300), OPTIONS.withSeekable(64 << 10));
        for (int at = 0; at < packed.length; at += 3) {
            byte[] damaged = packed.clone();
            damaged[at] ^= 0x10;
            assertRepairs(damaged, Repair.FROM_CHECKSUMS, packed);
        }
        assertThat(Parity.check(file, OPTIONS)).isEqualTo(State.ABSENT);
        Files.write(file, zeroed(PACKED, 0));
        assertThatThrownBy(() -> Parity.repair(file, OPTIONS)).hasMessageEndingWith("it has no parity");
    }

    @Test
    void parityOfAnEarlierFileNeverCostsTheLaterOne() throws IOException {
        protect(PACKED);
        byte[] edited = ORIGINAL.clone();
        edited[1000]++;
        for (byte[] later : new byte[][] {Refold.pack(edited, OPTIONS), Samples.concat(PACKED, PACKED)}) {
            assertRepairs(later, Repair.PARITY_MISMATCHED, later);
            assertThat(Parity.check(file, OPTIONS)).isEqualTo(State.MISMATCHED);

            byte[] damaged = zeroed(later, 100_000);
            assertRepairs(damaged, Repair.FROM_PARITY_WITH_BACKUP, PACKED);
            assertThat(Files.readAllBytes(folder.resolve("a.rfd.damaged"))).isEqualTo(damaged);
            assertRepairs(damaged, Repair.FROM_PARITY_WITH_BACKUP, PACKED);
            assertThatThrownBy(() -> Parity.repair(Files.write(file, zeroed(later, 0)), OPTIONS))
                    .hasMessageContaining("move that away");
            Files.delete(folder.resolve("a.rfd.damaged"));
        }
    }

    @Test
    void aDamagedFileGetsNoParityAndKeepsTheOld() throws IOException {
        protect(PACKED);
        Files.write(file, zeroed(PACKED, 9999));

        assertThatThrownBy(() -> Parity.write(file, 5, OPTIONS)).isInstanceOf(DamagedInputException.class);
        assertThat(Parity.repair(file, OPTIONS)).isEqualTo(Repair.FROM_PARITY);
    }

    @Test
    void parityNeedsNeitherTheBaseNorTheName() throws IOException {
        RefoldBase base = RefoldBase.load(new ByteArrayInputStream(PACKED), OPTIONS);
        byte[] increment = Refold.pack(ORIGINAL, OPTIONS.withBase(base));
        protect(increment);
        Files.move(parity, folder.resolve("b.par2"));
        file = folder.resolve("b");

        assertRepairs(zeroed(increment, 50), Repair.FROM_PARITY, increment);
    }

    @Test
    void aRepairedFileKeepsItsTimePermissionsAndLink() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        protect(PACKED);
        Path real = Files.write(folder.resolve("real"), zeroed(PACKED, 0));
        Files.setLastModifiedTime(real, FileTime.fromMillis(1_000_000));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("r--r-----"));
        Files.delete(file);

        Parity.repair(Files.createSymbolicLink(file, real), OPTIONS);

        assertThat(file).isSymbolicLink();
        assertThat(Files.readAllBytes(real)).isEqualTo(PACKED);
        assertThat(Files.getLastModifiedTime(real).toMillis()).isEqualTo(1_000_000);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("r--r-----");
    }

    @Test
    void threadsAndMemoryChangeOnlyTheStripes() throws IOException {
        byte[] packed = Refold.pack(Samples.noise(3, 8_300_000), OPTIONS);
        byte[] alone = Files.readAllBytes(Parity.write(Files.write(file, packed), 1, OPTIONS.withThreads(1)));
        RefoldOptions many = OPTIONS.withBudget(RefoldBudget.of(256 << 20, 3));

        assertThat(Arrays.equals(Files.readAllBytes(Parity.write(file, 1, many)), alone))
                .isTrue();
        Parity.repair(Files.write(file, zeroed(packed, 0, 6000, packed.length - 9)), many);
        assertThat(Arrays.equals(Files.readAllBytes(file), packed)).isTrue();
    }

    @Test
    void anInterruptLeavesNothingBehind() throws IOException {
        Files.write(file, PACKED);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Parity.write(file, 5, OPTIONS)).isInstanceOf(InterruptedIOException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(folder.toFile().list()).containsExactly("a.rfd");
    }

    @Test
    void theGoldenParityStillRepairs() throws IOException {
        Path golden = Path.of("../samples/golden/parity");
        byte[] packed = Files.readAllBytes(golden.resolve("noise.rfd"));
        Files.copy(golden.resolve("noise.rfd.par2"), parity);

        assertRepairs(zeroed(packed, 0, 2 * SECTOR), Repair.FROM_PARITY, packed);
        assertThat(parity).hasSameBinaryContentAs(golden.resolve("noise.rfd.par2"));
    }
}
