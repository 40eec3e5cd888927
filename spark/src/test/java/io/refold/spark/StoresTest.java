package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.fs.permission.FsPermission;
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
    void ownersListsAndAttributesComeBackAndTheFoldersDefaultListIsNotTaken() throws IOException {
        Path file = new Path(in, "a.gz");
        write(new Path(in, "plain"), gzip);
        hdfs.modifyAclEntries(file, AclEntry.parseAclSpec("user:guest:rw-,group::---", true));
        hdfs.setOwner(file, "clerk", "office");
        hdfs.setXAttr(file, "user.Retention", new byte[] {0, -1});
        hdfs.mkdirs(out);
        hdfs.modifyAclEntries(out, AclEntry.parseAclSpec("default:user:other:rwx", true));
        String rights = hdfs.getAclStatus(file) + " " + hdfs.getFileStatus(file).getPermission();

        run(0, "pack", in, out, "--delete-source");
        assertThat(hdfs.getFileStatus(new Path(out, "plain.rfd")).hasAcl()).isFalse();
        run(0, "restore", out, in, "--delete-source");

        assertThat(hdfs.getAclStatus(file) + " " + hdfs.getFileStatus(file).getPermission())
                .isEqualTo(rights);
        assertThat(hdfs.getXAttr(file, "user.Retention")).containsExactly(0, -1);
    }

    @Test
    void whatCannotBeCarriedKeepsTheSourceAndOpensNothing() throws IOException {
        write(new Path(in, "grouped"), gzip);
        hdfs.setPermission(new Path(in, "grouped"), new FsPermission("640"));
        hdfs.setOwner(new Path(in, "grouped"), null, "no-local-group");
        hdfs.modifyAclEntries(new Path(in, "a.gz"), AclEntry.parseAclSpec("user:guest:---", true));

        Run run = run(1, "pack", in, local, "--delete-source");

        assertThat(run.said("a.gz")).isEqualTo("failed source not deleted: the output lacks its ACL");
        assertThat(run.said("grouped")).endsWith("lacks its permissions");
        assertThat(files(in)).hasSize(2);
        for (String name : new String[] {"a.gz.rfd", "grouped.rfd"}) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(local.resolve(name))))
                    .isEqualTo("rw-------");
        }
    }

    /** The parcel's spelling is stored, so this must hold for ever. */
    @Test
    void anObjectsHeadersAreKeptInAParcel() throws IOException {
        Files.write(local.resolve("page.html"), new byte[] {1});

        assertThat(run(1, "pack", "objects://" + local, "objects://" + local, "--delete-source")
                        .said("page.html"))
                .endsWith("the output lacks its header.Content-Type");
        run(0, "pack", "objects://" + local, out, "--delete-source");
        run(0, "restore", out, in, "--delete-source");

        assertThat(hdfs.getXAttr(new Path(in, "page.html"), "user.refold-metadata"))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("header.Content-Type=text/html%3B+charset%3Dutf-8&header.colour=red");
    }

    @Test
    void aPackedFileIsNotPackedAgainAndABaseIsKept() throws IOException {
        byte[] base = Refold.pack(gzip);
        RefoldOptions options = RefoldOptions.defaults();
        write(new Path(out, "v1.rfd"), base);
        write(
                new Path(out, "v2.rfd"),
                Refold.pack(
                        gzip,
                        options.withSeekable(1 << 20)
                                .withBase(RefoldBase.load(new ByteArrayInputStream(base), options))));

        assertThat(run(0, "pack", out, in, "--delete-source").said("v1.rfd")).isEqualTo("skipped already named .rfd");
        assertThat(run(1, "restore", out, in, "--delete-source").said("v1.rfd")).endsWith("needs it as its base");
        assertThat(files(out)).containsOnlyKeys("v1.rfd", "v2.rfd");
    }

    @Test
    void anOutputThatChangesBeforeTheDeletingKeepsItsSource() throws IOException {
        FaultyHdfs.afterRename = to -> write(to, Refold.pack(new byte[1]));
        assertThat(run(1, "pack", in, out, "--delete-source").said("a.gz")).contains("source not deleted", "differs");
        assertThat(files(in)).containsOnlyKeys("a.gz");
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
