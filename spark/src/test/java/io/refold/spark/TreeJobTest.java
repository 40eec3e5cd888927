package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.refold.Refold;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeJobTest extends OnCluster {
    @Test
    void packsVerifiesAndRestoresATree() throws IOException {
        write(new Path(in, "private/_odd name%20#1"), Samples.text(2, 1));
        write(new Path(in, "private/empty"), new byte[0]);
        write(new Path(in, ".rfd"), new byte[] {1});
        hdfs.mkdirs(new Path(in, "hollow"));
        hdfs.setPermission(new Path(in, "private"), new FsPermission("700"));
        hdfs.setPermission(new Path(in, "a.gz"), new FsPermission("440"));
        hdfs.setTimes(new Path(in, "a.gz"), 1_234_567_000, -1);
        Map<String, byte[]> originals = files(in);

        Run pack = run(0, "pack", in, out);
        long packed = hdfs.getFileStatus(new Path(out, "a.gz.rfd")).getLen();
        assertThat(packed).isLessThan(gzip.length / 2);
        assertThat(pack.row("a.gz")).startsWith("packed", "" + gzip.length, "" + packed);
        assertThat(Double.parseDouble(pack.row("a.gz")[3])).isBetween(50.0, 90.0);
        assertThat(pack.errors()).startsWith("refold: 4 packed; ");
        assertThat(files(in)).containsExactlyEntriesOf(originals);

        assertThat(run(0, "verify", out).row("a.gz.rfd")).startsWith("verified", "" + gzip.length, "" + packed);
        assertThat(run(0, "verify", out, "--against", in).errors()).startsWith("refold: 4 verified; ");

        Path back = new Path(home, "back");
        assertThat(run(0, "restore", out, back).errors()).startsWith("refold: 4 restored; ");
        assertThat(files(back)).containsExactlyEntriesOf(originals);
        FileStatus restored = hdfs.getFileStatus(new Path(back, "a.gz"));
        assertThat(restored.getModificationTime()).isEqualTo(1_234_567_000);
        assertThat(restored.getPermission()).hasToString("r--r-----");
        assertThat(hdfs.getFileStatus(new Path(back, "private")).getPermission())
                .hasToString("rwx------");
        assertThat(hdfs.exists(new Path(back, "hollow"))).isTrue();
    }

    @Test
    void givesEachFileATaskLargestFirst() throws IOException {
        write(new Path(in, "b"), new byte[10]);
        write(new Path(in, "c"), new byte[1_000_000]);
        Map<String, Integer> partitions = new ConcurrentHashMap<>();
        FaultyHdfs.beforeRename = to -> partitions.put(to.getName(), TaskContext.getPartitionId());
        run(0, "pack", in, out);
        assertThat(partitions).containsOnly(entry("c.rfd", 0), entry("a.gz.rfd", 1), entry("b.rfd", 2));
    }

    @Test
    void survivesTasksThatFailBeforeAndAfterCommitting() throws IOException {
        List<String> faults = new CopyOnWriteArrayList<>();
        FaultyHdfs.beforeRename = to -> failAttempt(0, "before rename", faults);
        FaultyHdfs.afterRename = to -> failAttempt(1, "after rename", faults);
        FaultyHdfs.afterDelete = path -> {
            if (path.getName().equals("a.gz")) {
                failAttempt(0, "after delete", faults);
            }
        };
        assertThat(run(0, "pack", in, out, "--delete-source").said("a.gz")).isEqualTo("verified source deleted");
        assertThat(faults).containsExactly("before rename", "after rename", "after delete");
        assertThat(files(in)).isEmpty();
        assertHoldsOnlyThePackedGzip(out);
    }

    @Test
    void reportsAFileThatAlwaysFailsAndFinishesTheRest() throws IOException {
        write(new Path(in, "bad"), new byte[10]);
        List<Integer> attempts = new CopyOnWriteArrayList<>();
        FaultyHdfs.beforeOpen = path -> {
            if (path.getName().equals("bad")) {
                attempts.add(TaskContext.get().attemptNumber());
                throw new IOException("disk\ton fire\nat line 1");
            }
        };
        Run run = run(1, "pack", in, out, "--delete-source");
        assertThat(attempts).containsExactly(0, 1, 2);
        assertThat(run.said("bad")).isEqualTo("failed disk\\ton fire");
        assertThat(run.said("a.gz")).isEqualTo("packed source deleted");
        assertThat(files(in)).containsOnlyKeys("bad");
        assertHoldsOnlyThePackedGzip(out);
    }

    @Test
    void commitsNothingThatReadsBackWrong() throws IOException {
        FaultyHdfs.beforeOpen = path -> {
            if (Names.isTemporary(path)) {
                write(path, Refold.pack(new byte[gzip.length]));
            }
        };
        assertThat(run(1, "pack", in, out, "--delete-source").said("a.gz")).contains("failed", "differs");
        assertThat(files(out)).isEmpty();
        assertThat(files(in)).containsOnly(entry("a.gz", gzip));
    }

    /** A local master never speculates, so this starts the two attempts itself. */
    @Test
    void twoAttemptsAtOnceCommitOneOutput() throws Exception {
        Callable<Outcome> attempt = () -> new Attempt(item(), spark.hadoopConfiguration(), () -> false).run();
        CyclicBarrier bothReady = new CyclicBarrier(2);
        FaultyHdfs.beforeRename = to -> bothReady.await(2, TimeUnit.MINUTES);
        FutureTask<Outcome> speculative = new FutureTask<>(attempt);
        new Thread(speculative).start();
        assertThat(List.of(attempt.call().status, speculative.get().status))
                .containsExactlyInAnyOrder(Outcome.Status.PACKED, Outcome.Status.VERIFIED);
        assertHoldsOnlyThePackedGzip(out);
    }

    @Test
    void aKilledAttemptLeavesNothing() throws IOException {
        Attempt attempt = new Attempt(item(), spark.hadoopConfiguration(), () -> true);
        assertThatThrownBy(attempt::run).isInstanceOf(InterruptedIOException.class);
        assertThat(files(out)).isEmpty();
    }

    @Test
    void resumesWithoutTrustingOrReplacingWhatIsThere() throws IOException {
        byte[] other = Refold.pack(new byte[] {2});
        write(new Path(out, "a.gz.rfd"), Refold.pack(gzip));
        write(new Path(in, "changed"), new byte[] {1});
        write(new Path(out, "changed.rfd"), other);
        write(new Path(in, "cut"), new byte[] {2});
        write(new Path(out, "cut.rfd"), Arrays.copyOf(other, other.length - 1));
        write(new Path(in, "new"), new byte[] {3});
        write(Names.temporaryBeside(new Path(out, "new.rfd")), new byte[] {4});

        assertThat(run(1, "verify", out, "--against", in).said("new")).contains("failed", "is missing");
        assertThat(run(1, "verify", out).said("cut.rfd")).contains("failed truncated");
        Run run = run(1, "pack", in, out, "--delete-source");
        assertThat(run.said("a.gz")).isEqualTo("verified source deleted");
        assertThat(run.said("new")).isEqualTo("packed source deleted");
        assertThat(run.said("changed")).contains("failed", "is there and differs");
        assertThat(run.said("cut")).contains("failed", "does not restore");
        assertThat(files(in)).containsOnlyKeys("changed", "cut");
        assertThat(files(out))
                .containsOnlyKeys("a.gz.rfd", "changed.rfd", "cut.rfd", "new.rfd")
                .containsEntry("changed.rfd", other);

        Path back = new Path(home, "back");
        assertThat(run(1, "restore", out, back, "--delete-source").said("cut.rfd"))
                .contains("failed truncated");
        assertThat(files(back)).containsOnlyKeys("a.gz", "changed", "new");
        assertThat(files(out)).containsOnlyKeys("cut.rfd");
    }

    @Test
    void keepsSourcesThatAreStillChanging() throws IOException {
        AtomicBoolean once = new AtomicBoolean();
        FaultyHdfs.afterRename = to -> {
            if (!once.getAndSet(true)) {
                write(new Path(in, "a.gz"), new byte[] {9});
            }
        };
        try (FSDataOutputStream growing = hdfs.create(new Path(in, "log"))) {
            growing.write(1);
            growing.hflush();
            Run run = run(1, "pack", in, out, "--delete-source");
            assertThat(run.said("log")).isEqualTo("failed the source is open for writing");
            assertThat(run.said("a.gz")).isEqualTo("failed source not deleted: the source changed while the job ran");
        }
        assertThat(files(in)).containsOnlyKeys("a.gz", "log");
    }

    @Test
    void worksInPlaceAndWritesItsReportToAFile() throws IOException {
        Path report = new Path(home, "report.tsv");
        assertThat(run(0, "pack", in, in, "--report", report).report()).isEmpty();
        assertThat(new String(read(report), StandardCharsets.UTF_8)).contains("\npacked\t" + gzip.length + "\t");
        assertThat(run(0, "pack", in, in, "--delete-source").said("a.gz.rfd")).startsWith("skipped");
        assertHoldsOnlyThePackedGzip(in);
        run(0, "restore", in, in, "--delete-source");
        assertThat(files(in)).containsOnly(entry("a.gz", gzip));
    }

    @Test
    void takesLocalFilesAsTheyAreAndFollowsNoLink(@TempDir java.nio.file.Path local) throws IOException {
        var source = Files.createDirectory(local.resolve("source"));
        var elsewhere = Files.createDirectory(local.resolve("elsewhere"));
        Files.write(elsewhere.resolve("precious"), gzip);
        Files.createSymbolicLink(source.resolve("link"), elsewhere);
        Files.write(source.resolve("12:30"), gzip);
        Files.write(source.resolve(".mine.crc"), gzip);
        var packed = local.resolve("packed");
        assertThat(run(0, "pack", source, packed, "--delete-source").said("link"))
                .startsWith("skipped");
        assertThat(packed.toFile().list()).containsExactlyInAnyOrder("12:30.rfd", ".mine.crc.rfd");
        assertThat(source.toFile().list()).containsExactly("link");
        assertThat(elsewhere.resolve("precious")).exists();
    }

    @Test
    void refusesBadArgumentsBeforeTouchingAnything() throws IOException {
        assertThat(run(1, "pack", in).errors()).contains("TARGET");
        assertThat(run(1, "verify", in, "--delete-source").errors()).contains("--delete-source");
        assertThat(run(1, "pack", in, new Path(in, "inner")).errors()).contains("inside");
        assertThat(run(1, "pack", in, out, "--report", new Path(in, "r")).errors())
                .contains("outside");
        assertThat(run(1, "pack", new Path(in, "a.gz"), out).errors()).contains("not a directory");
        assertThat(run(1, "pack", new Path(home, "none"), out).errors()).contains("none");
        assertThat(run(0, "pack", "--help").report()).contains("--delete-source");
        assertThat(files(home)).containsOnlyKeys("in/a.gz");
    }

    @Test
    void sparkWritesAndReadsTextThroughTheCodec() throws IOException {
        List<String> lines = List.of("one", "two", "three");
        spark.parallelize(lines, 1).saveAsTextFile(out.toString(), RefoldCodec.class);
        assertThat(Refold.restore(read(new Path(out, "part-00000.rfd"))))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("one\ntwo\nthree\n");
        assertThat(spark.textFile(out.toString()).collect()).containsExactlyElementsOf(lines);
    }

    private static void failAttempt(int attempt, String where, List<String> faults) {
        if (TaskContext.get().attemptNumber() == attempt) {
            faults.add(where);
            throw new IllegalStateException("on purpose, " + where);
        }
    }

    private Item item() throws IOException {
        Path source = new Path(in, "a.gz");
        return new Item(Action.PACK, "a.gz", hdfs.getFileStatus(source), source, new Path(out, "a.gz.rfd"));
    }
}
