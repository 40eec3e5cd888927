package io.refold.spark;

import io.refold.RefoldOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.Decompressor;
import org.jspecify.annotations.Nullable;

/**
 * Hadoop's codec for {@code .rfd} files. Its codec factory finds it on the class path, by that suffix and by the name
 * {@code refold}. It reads the keys {@code refold.level}, {@code refold.threads}, {@code refold.seekable}, {@code
 * refold.compatible} and {@code refold.memory}. All its streams in a JVM share {@link io.refold.RefoldBudget#shared()}.
 *
 * <p>Thread-safe; its streams are not. Each stream owns the one it wraps, and holds native memory until it is closed or
 * the compressor or decompressor it was given goes back to the pool. Output streams are {@link
 * org.apache.hadoop.fs.Abortable}.
 */
public final class RefoldCodec implements CompressionCodec, Configurable {
    private volatile Configuration conf = new Configuration(false);

    /** Makes a codec with the default options. */
    public RefoldCodec() {}

    @Override
    public void setConf(Configuration conf) {
        this.conf = conf;
    }

    @Override
    public Configuration getConf() {
        return conf;
    }

    @Override
    public String getDefaultExtension() {
        return Settings.SUFFIX;
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out) {
        return new PackingStream(out, new PackingCompressor(Settings.options(conf)), true);
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream out, @Nullable Compressor compressor) {
        if (!(compressor instanceof PackingCompressor packing)) {
            return createOutputStream(out);
        }
        // A pooled compressor still has the options of whoever had it last.
        packing.reinit(conf);
        return new PackingStream(out, packing, false);
    }

    @Override
    public Class<? extends Compressor> getCompressorType() {
        return PackingCompressor.class;
    }

    @Override
    public Compressor createCompressor() {
        return new PackingCompressor(Settings.options(conf));
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in) throws IOException {
        return createInputStream(in, null);
    }

    @Override
    public CompressionInputStream createInputStream(InputStream in, @Nullable Decompressor decompressor)
            throws IOException {
        RefoldOptions options = Settings.options(conf);
        return new RestoringStream(
                in, options, decompressor instanceof RestoreLease lease ? lease : new RestoreLease());
    }

    @Override
    public Class<? extends Decompressor> getDecompressorType() {
        return RestoreLease.class;
    }

    /** The result works only through {@link #createInputStream(InputStream, Decompressor)}. */
    @Override
    public Decompressor createDecompressor() {
        return new RestoreLease();
    }
}
