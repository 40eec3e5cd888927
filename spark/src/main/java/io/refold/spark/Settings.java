package io.refold.spark;

import io.refold.RefoldOptions;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;

/** Reads the options of both the codec and the job from a Hadoop configuration. */
final class Settings {
    static final String SUFFIX = ".rfd";

    private Settings() {}

    /** Throws an {@link IllegalArgumentException} that names the key of a bad value. */
    static RefoldOptions options(Configuration conf) {
        RefoldOptions leveled = read("refold.level", key -> level(conf.getTrimmed(key, "")));
        RefoldOptions threaded = read("refold.threads", key -> leveled.withThreads(conf.getInt(key, 1)));
        RefoldOptions framed =
                read("refold.seekable", key -> threaded.withSeekable(Math.toIntExact(conf.getLongBytes(key, 0))));
        RefoldOptions compatible = read(
                "refold.compatible",
                key -> conf.get(key) == null ? framed : framed.withCompatibility(conf.getTrimmed(key)));
        return read(
                "refold.memory",
                key -> conf.get(key) == null ? compatible : compatible.withMemoryLimit(conf.getLongBytes(key, 0)));
    }

    private static RefoldOptions level(String level) {
        return switch (level) {
            case "" -> RefoldOptions.defaults();
            case "fast" -> RefoldOptions.fast();
            case "best" -> RefoldOptions.best();
            case "ultra" -> RefoldOptions.ultra();
            default -> RefoldOptions.defaults().withLevel(Integer.parseInt(level));
        };
    }

    private static RefoldOptions read(String key, Function<String, RefoldOptions> reader) {
        try {
            return reader.apply(key);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new IllegalArgumentException("bad " + key + ": " + e.getMessage(), e);
        }
    }
}
