package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Where stores differ, no file is lost, exposed or passed over in silence. */
class StoresTest extends OnCluster {
    @TempDir
    java.nio.file.Path local;

    @Test
    void aMountTableHidesNeitherAWriterNorTheSyncOfEachBlock() throws IOException {
        String view = "viewfs://table/data" + home.toUri().getPath();
        try (FSDataOutputStream growing = hdfs.create(new Path(in, "log"))) {
            growing.write(1);
            growing.hflush();
            Run run = run(1, "pack", view + "/in", view + "/out", "--delete-source");
            assertThat(run.said("log")).isEqualTo("failed the source is open for writing");
            assertThat(run.said("a.gz")).isEqualTo("packed source deleted");
        }
        assertThat(files(in)).containsOnlyKeys("log");
        assertHoldsOnlyThePackedGzip(out);
        assertThat(FaultyHdfs.CREATIONS).singleElement().matches(flags -> flags.contains(CreateFlag.SYNC_BLOCK));
        assertThat(run(1, "pack", view + "/in", new Path(in, "inner")).errors()).contains("inside");
    }

    @Test
    void aLocalOutputAndItsNewFoldersAreSynced() throws IOException {
        var target = local.resolve("new/packed");
        var events = local.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            run(0, "pack", in, target);
            recording.dump(events);
        }
        // A recording keeps each thread's events together, whenever they happened.
        assertThat(RecordingFile.readAllEvents(events).stream()
                        .sorted(Comparator.comparing(RecordedEvent::getStartTime)))
                .filteredOn(event -> event.getEventType().getName().equals("jdk.FileForce"))
                .extracting(
                        event -> java.nio.file.Path.of(event.getString("path")).normalize())
                .contains(local, target.getParent())
                .endsWith(target.resolve("a.gz.rfd"), target);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLocalNameThatIsNoTextFails() throws IOException {
        var source = Files.createDirectory(local.resolve("source"));
        Files.write(source.resolve("plain"), gzip);
        Files.write(java.nio.file.Path.of(URI.create(source.toUri() + "caf%E9")), gzip);
        Files.createDirectory(java.nio.file.Path.of(URI.create(source.toUri() + "d%E9j%E0")));
        Files.createSymbolicLink(source.resolve("dangling"), local.resolve("nothing"));

        Run pack = run(1, "pack", source, local.resolve("packed"));
        assertThat(pack.said("caf%E9")).isEqualTo("failed the name is no text in this JVM's locale");
        assertThat(pack.errors()).startsWith("refold: 1 packed, 1 skipped, 2 failed");
        assertThat(run(1, "verify", local.resolve("packed"), "--against", source)
                        .said("d%E9j%E0"))
                .startsWith("failed");
    }

    @Test
    void anObjectStoresMadeUpPermissionsAndCoarseTimesDoNoHarm() throws IOException {
        var object = Files.write(local.resolve("a.gz.rfd"), Refold.pack(gzip));
        Files.setLastModifiedTime(object, FileTime.fromMillis(1_234_567_890));

        assertThat(run(0, "restore", "objects://" + local, out, "--delete-source")
                        .said("a.gz.rfd"))
                .isEqualTo("restored source deleted");
        assertThat(hdfs.getFileStatus(new Path(out, "a.gz")).getPermission()).hasToString("rw-r--r--");
    }

    @Test
    void anObjectReplacedWithinItsSecondIsKept() throws IOException {
        var object = Files.write(local.resolve("a"), new byte[] {1});
        Files.setLastModifiedTime(object, FileTime.fromMillis(1_234_567_100));
        FaultyHdfs.afterRename = to -> {
            Files.write(object, new byte[] {2});
            Files.setLastModifiedTime(object, FileTime.fromMillis(1_234_567_900));
        };
        assertThat(run(1, "pack", "objects://" + local, out, "--delete-source").said("a"))
                .contains("the source changed");
        assertThat(object).exists();
    }

    @Test
    void aFileWithAnAccessListGetsAPrivateOutput() throws IOException {
        hdfs.modifyAclEntries(new Path(in, "a.gz"), AclEntry.parseAclSpec("user:guest:---", true));
        run(0, "pack", in, out);
        assertThat(hdfs.getFileStatus(new Path(out, "a.gz.rfd")).getPermission())
                .hasToString("rw-------");
    }

    @Test
    void aFullDiskFailsOnlyTheFilesThatDoNotFit() throws IOException {
        write(new Path(in, "small"), new byte[1]);
        Run run = run(1, "pack", in, "objects://" + local, "--delete-source");
        assertThat(run.said("a.gz")).isEqualTo("failed No space left on device");
        assertThat(run.said("small")).isEqualTo("packed source deleted");
        assertThat(files(in)).containsOnlyKeys("a.gz");
        assertThat(local.toFile().list()).containsExactly("small.rfd");
    }
}
