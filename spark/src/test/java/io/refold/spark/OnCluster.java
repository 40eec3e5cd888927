package io.refold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Refold;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Runs the job on real Spark and real HDFS, both on loopback. */
abstract class OnCluster {
    static MiniDFSCluster cluster;
    static FileSystem hdfs;
    static JavaSparkContext spark;

    Path home;
    Path in;
    Path out;
    byte[] gzip;

    record Run(int status, String report, String errors) {
        /** The columns of a file's row. */
        String[] row(String path) {
            return report.lines()
                    .map(line -> line.split("\t", -1))
                    .filter(columns -> columns[4].equals(path))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no " + path + " in " + this));
        }

        String said(String path) {
            return (row(path)[0] + " " + row(path)[5]).trim();
        }
    }

    @BeforeAll
    static void start(@TempDir File directory) throws IOException {
        Configuration conf = new Configuration();
        conf.set("dfs.datanode.hostname", "127.0.0.1");
        cluster = new MiniDFSCluster.Builder(conf, directory).numDataNodes(1).build();
        // Kryo is the stricter of Spark's serializers; spark-submit is tested with the other.
        spark = new JavaSparkContext(new SparkConf()
                .setMaster("local[2,3]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.io.compression.codec", "zstd")
                .set("spark.hadoop.fs.hdfs.impl", FaultyHdfs.class.getName())
                .set("spark.hadoop.fs.objects.impl", MockObjectStore.class.getName())
                .set("spark.hadoop.fs.viewfs.mounttable.table.link./data", cluster.getURI() + "/"));
        // Tasks must not be handed a healthy client that the cluster has cached.
        FileSystem.closeAll();
        hdfs = FileSystem.newInstance(cluster.getURI(), conf);
    }

    @AfterAll
    static void stop() {
        try {
            if (spark != null) {
                spark.stop();
            }
        } finally {
            if (cluster != null) {
                cluster.shutdown();
            }
        }
    }

    @BeforeEach
    void makeSource(TestInfo test) throws IOException {
        home = hdfs.makeQualified(
                new Path("/" + test.getTestMethod().orElseThrow().getName()));
        in = new Path(home, "in");
        out = new Path(home, "out");
        gzip = Samples.gzip(1, 4);
        write(new Path(in, "a.gz"), gzip);
    }

    @AfterEach
    void heal() {
        FaultyHdfs.heal();
    }

    void assertHoldsOnlyThePackedGzip(Path directory) throws IOException {
        Map<String, byte[]> files = files(directory);
        assertThat(files).containsOnlyKeys("a.gz.rfd");
        assertThat(Refold.restore(files.get("a.gz.rfd"))).isEqualTo(gzip);
    }

    static Run run(int expectedStatus, Object... args) {
        StringWriter report = new StringWriter();
        StringWriter errors = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = JobCommand.run(words, () -> spark, shared -> {}, new PrintWriter(report), new PrintWriter(errors));
        Run run = new Run(status, report.toString(), errors.toString());
        assertThat(status).as("%s", run).isEqualTo(expectedStatus);
        return run;
    }

    static Map<String, byte[]> files(Path directory) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (RemoteIterator<LocatedFileStatus> all = hdfs.listFiles(directory, true); all.hasNext(); ) {
            Path file = all.next().getPath();
            files.put(file.toString().substring(directory.toString().length() + 1), read(file));
        }
        return files;
    }

    static byte[] read(Path file) throws IOException {
        try (InputStream stream = hdfs.open(file)) {
            return stream.readAllBytes();
        }
    }

    static void write(Path file, byte[] bytes) throws IOException {
        try (OutputStream stream = hdfs.create(file)) {
            stream.write(bytes);
        }
    }
}
