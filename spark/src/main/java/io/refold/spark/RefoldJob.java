package io.refold.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The main class for {@code spark-submit}: packs, verifies or restores a tree on any Hadoop file system. */
public final class RefoldJob {
    private RefoldJob() {}

    /**
     * Runs the job. It returns if no file failed, and otherwise ends the JVM with status 1.
     *
     * @param args as {@code --help} explains
     */
    public static void main(String[] args) {
        int status = JobCommand.run(
                args,
                () -> new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Refold")),
                JavaSparkContext::stop,
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        // In cluster mode, YARN takes even System.exit(0) for a crash.
        if (status != 0) {
            System.exit(status);
        }
    }
}
