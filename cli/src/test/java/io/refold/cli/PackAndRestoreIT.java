package io.refold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Feature;
import io.refold.Refold;
import io.refold.RefoldOptions;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PackAndRestoreIT extends Shell {
    @Test
    void aFileShrinksAndComesBackWithItsTimeAndPermissions() throws Exception {
        Result result = ok("""
                cp "$S/report.docx" a; chmod 640 a; touch -d @1000000000 a
                refold a; rm a; refold -t a.rfd; refold -d a.rfd; cmp a "$S/report.docx"
                stat -c '%a %Y' a a.rfd""");
        assertThat(result.out()).isEqualTo("640 1000000000\n640 1000000000\n");
        assertThat(result.err()).matches("a: .* KiB -> .* KiB, saved .*%, in a.rfd\na.rfd: OK, .*\na.rfd: .* in a\n");
        assertThat(size("a.rfd")).isLessThan(size("a") * 9 / 10);
        assertThat(files()).containsExactlyInAnyOrder("a", "a.rfd");
    }

    @Test
    void tarCanUseIt() throws Exception {
        Result result = ok("""
                tar -I refold -cf t.rfd -C "$S" library.jar; tar -I refold -xf t.rfd
                cmp library.jar "$S/library.jar"\s""");
        assertThat(result.err()).isEmpty();
        assertThat(size("t.rfd")).isLessThan(size("library.jar"));
    }

    @Test
    void foldersAreReplacedFileByFileAndBack() throws Exception {
        Result result = ok("""
                mkdir -p d/e; cp "$S/library.jar" d/e; echo one > d/a; : > d/empty; cp -R d before
                refold -qr --rm d; find d -type f | sort
                refold -qr d; refold -qdr --rm d; diff -r before d""");
        assertThat(result.out()).isEqualTo("d/a.rfd\nd/e/library.jar.rfd\nd/empty.rfd\n");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void aRerunSkipsWhatIsFinishedAndEndsWithATotal() throws Exception {
        ok("mkdir d; for n in a b c; do seq 1000 > d/$n; done; refold -q d/a d/b");
        assertThat(ok("refold -r d").err()).matches("d/c: .*\ntotal: 1 file, 3.8 KiB -> .*%; 2 already done\n");
        assertThat(ok("rm d/c; refold -dr d").err()).endsWith("\ntotal: 1 file, 3.8 KiB; 2 already done\n");
        // The same length and time, but other bytes.
        Result stale = run("seq 1000 | tr 1 2 > d/b; touch -r d/b.rfd d/b; refold -r d");
        assertThat(stale.err())
                .isEqualTo("refold: d/b.rfd: already exists; -f overwrites it\n"
                        + "total: 0 files; 2 already done; 1 FAILED\n");
        assertThat(stale.status()).isEqualTo(1);
    }

    @Test
    void aRerunRemovesAnInputOnlyIfTheEarlierOutputRestoresToIt() throws Exception {
        run("""
                mkdir d; seq 1000 > d/a; cp d/a d/b; refold -qr d
                printf damage | dd of=d/b.rfd bs=1 seek=100 conv=notrunc status=none
                refold -qr --rm d""").failedWith("d/b.rfd: damaged");
        assertThat(ok("ls d").out()).isEqualTo("a.rfd\nb\nb.rfd\n");
    }

    @Test
    void severalFilesJoinInTheirOrder() throws Exception {
        writeNoise("large", 400_000);
        ok("echo small > a; refold -c a large a | refold -dc > out; cat a large a | cmp - out");
    }

    @Test
    void anExistingOutputNeedsForce() throws Exception {
        run("echo new > a; echo old > a.rfd; refold a").failedWith("a.rfd: already exists");
        assertThat(ok("cat a.rfd; refold -qf a; refold -dc a.rfd").out()).isEqualTo("old\nnew\n");
    }

    @Test
    void flagsReachTheLibrary() throws Exception {
        ok("""
                cp "$S/export.zip" a
                refold -q3 --no-webp --max-chain 8 --max-depth 1 --seekable=64K --no-verify -T1 a -o tuned
                refold -q --best --max-depth=1 a -o best""");
        byte[] original = Files.readAllBytes(folder.resolve("a"));
        RefoldOptions tuned = RefoldOptions.defaults()
                .withLevel(3)
                .without(Feature.WEBP)
                .withMaxChain(8)
                .withMaxDepth(1)
                .withSeekable(64 << 10)
                .withMemoryLimit(1 << 30);
        assertThat(folder.resolve("tuned")).hasBinaryContent(Refold.pack(original, tuned));
        assertThat(size("best")).isLessThan(size("tuned"));
    }

    @Test
    void rangesComeFromFilesWithAndWithoutAnIndex() throws Exception {
        byte[] original = writeNoise("a", 300_000);
        ok("""
                refold -q --seekable=64K a -o indexed; refold -q a
                printf damage | dd of=indexed bs=1 seek=1000 conv=notrunc status=none
                refold -dc --range 200000:10K indexed > seeked; refold -dc --range 299000:1M a.rfd > skipped""");
        assertThat(folder.resolve("seeked")).hasBinaryContent(Arrays.copyOfRange(original, 200_000, 210_240));
        assertThat(folder.resolve("skipped")).hasBinaryContent(Arrays.copyOfRange(original, 299_000, 300_000));
    }

    @Test
    void salvageKeepsTheIntactFramesUnderAnotherName() throws Exception {
        byte[] original = writeNoise("a", 300_000);
        run("""
                refold -q --rm --seekable=64K a
                printf damage | dd of=a.rfd bs=1 seek=100000 conv=notrunc status=none
                refold -q --salvage a.rfd""").failedWith("a.rfd: lost 65536 bytes from byte 65536");
        Arrays.fill(original, 65536, 131072, (byte) 0);
        assertThat(folder.resolve("a.salvaged")).hasBinaryContent(original);
        assertThat(files()).containsExactlyInAnyOrder("a.rfd", "a.salvaged");
    }

    @Test
    void aFlippedBitIsPointedOutAndRepaired() throws Exception {
        ok("refold -q \"$S/report.docx\" -o a.rfd");
        byte[] packed = Files.readAllBytes(folder.resolve("a.rfd"));
        packed[2000] ^= 4;
        Files.write(folder.resolve("a.rfd"), packed);
        run("refold -t a.rfd").failedWith("checksum is wrong; try --repair, or else --salvage");
        run("refold -q --salvage a.rfd")
                .failedWith("a.rfd: repaired one byte (damaged at byte 2000: 1 bit was flipped)");
        ok("cmp a.salvaged \"$S/report.docx\"");
    }

    @Test
    void leptonWithoutItsLibraryIsExplainedOnce() throws Exception {
        run("cp \"$S/landscape.jpg\" a; cp a b; refold --jpeg lepton a b").failedWith("lepton");
        assertThat(files()).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void webpThatCannotLoadIsOneWarningUnlessItIsTurnedOff() throws Exception {
        // Its native library has nowhere to unpack itself.
        String broken = "cp \"$S/chart.png\" a; cp a b; REFOLD_OPTS=\"-Djava.io.tmpdir=missing\" ";
        assertThat(ok(broken + "refold --webp -c a b > out").err())
                .matches("(WARNING: java.io.tmpdir.*\n)?refold: warning: packing without WebP.*\n");
        assertThat(ok(broken + "refold --webp -c --no-webp a > out").err()).doesNotContain("WebP");
    }

    @Test
    void theMemoryLimitBoundsTheProcess() throws Exception {
        // The peak is read when all input has been taken, and before the pipe closes.
        Result result = ok("""
                mkfifo pipe
                refold -qM128M -T8 -o out.rfd < pipe & pid=$!
                { seq 6000000 | gzip -1; head -c 150000000 /dev/urandom; grep VmHWM /proc/$pid/status >&3; } 3>&1 > pipe
                wait $pid; refold -qt --memory=128MiB out.rfd""");
        assertThat(Long.parseLong(result.out().replaceAll("\\D", ""))).isBetween(20_000L, 128L << 10);
    }

    @Test
    void filesSideBySideShareTheLimitAndPackAsTheyDoAlone() throws Exception {
        Result result = ok("""
                mkdir d; seq 700000 | gzip -1 > d/0; for n in 1 2 3; do cp d/0 d/$n; done
                refold -qr -M 420M -T6 d & pid=$!
                while peak=$(grep VmHWM /proc/$pid/status 2>/dev/null); do last=$peak; sleep 0.05; done
                wait $pid; refold -c -M 420M -T1 d/0 | cmp - d/3.rfd; echo "$last\"""");
        assertThat(Long.parseLong(result.out().replaceAll("\\D", ""))).isBetween(60_000L, 420L << 10);
    }

    @Test
    void checkingTakesTurnsOnAnInputLargerThanItsMemory() throws Exception {
        assertThat(ok("head -c 200M /dev/urandom | refold --check -1 -M 192M").out())
                .contains("200.0 MiB", "1 file came back identical");
    }

    @Test
    void aLimitTooLowToRestoreNamesOneThatWorks() throws Exception {
        Result refused = run("head -c 100000000 /dev/zero | refold -1 > a.rfd; refold -t -M 128M a.rfd")
                .failedWith("a.rfd: needs more memory; try -M ");
        ok("refold -t a.rfd " + refused.err().substring(refused.err().indexOf("-M ")));
    }
}
