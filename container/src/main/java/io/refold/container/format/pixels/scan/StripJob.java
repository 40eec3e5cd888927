package io.refold.container.format.pixels.scan;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.format.pixels.ModelTransform;
import io.refold.container.format.pixels.QuickTransform;
import io.refold.container.format.pixels.RowFilters;
import io.refold.container.format.pixels.RowSpelling;
import io.refold.container.format.pixels.Samples;
import io.refold.container.format.pixels.Strip;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.PixelModel;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.quick.QuickModel;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Transform;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Codes the pixels of a strip, unless its rows are better left to the block's compressor.
 *
 * @param seed the unfiltered row above the strip, or empty
 * @param webp whether WebP is wanted
 */
record StripJob(Strip strip, Slice seed, Slice spelt, boolean webp) implements Job {
    /** Zstd finds nothing in fewer bytes that the model would miss. */
    private static final int MIN_RIVALLED = 4096;

    private static final int WEBP_BYTES_PER_PIXEL = 32;

    /** Returns the most that a job takes: the coded bytes grow by doubling, and may be as many as the rows. */
    static long memory(Strip strip, boolean webp) {
        Geometry geometry = strip.geometry();
        long area = Samples.area(geometry);
        return strip.memory()
                + 2 * geometry.length()
                + Math.max(PixelModel.memory(area, geometry.width()), QuickModel.memory(geometry.width()))
                + (webp ? WEBP_BYTES_PER_PIXEL * area : 0);
    }

    @Override
    public Outcome run(Workbench bench) {
        return bench.workers().withMemory(memory(strip, webp), () -> encode(bench));
    }

    private Outcome encode(Workbench bench) {
        Geometry geometry = strip.geometry();
        byte[] rows = Samples.newRows(geometry);
        seed.copyTo(rows, 0);
        spelt.copyTo(rows, seed.length());
        if (geometry.isFiltered() && !unfilter(rows)) {
            return Outcome.declined("pixels", "unknown row filter");
        }
        Raster raster = Samples.read(geometry, rows);
        Channels channels = ChannelSurvey.survey(raster, Samples.channels(geometry), geometry.bits());
        ChannelSurvey.reduce(raster, channels, geometry.bits());
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        channels.code(coder, geometry.bits());
        boolean varies = channels.kept().length > 0;
        Slice bitstream = varies && webp && Codecs.hasWebp() ? WebpEncoder.encode(raster, channels) : null;
        Transform transform = bitstream == null ? ModelTransform.INSTANCE : WebpTransform.INSTANCE;
        if (varies && bitstream == null && Codecs.wantsQuick(bench.settings(), channels)) {
            transform = QuickTransform.INSTANCE;
            bitstream = QuickTransform.encode(channels, raster, bench.workers());
        } else if (varies && bitstream == null) {
            ModelTransform.code(coder, Codecs.strength(bench.settings(), raster), channels, raster, bench.workers());
        }
        // Working out the suggested filters takes five filterings, and saves a few bits at each change of filter.
        int pixelBytes = bitstream == null ? coder.size() : bitstream.length();
        RowSpelling.code(coder, geometry, rows, geometry.isFiltered() && filterChanges(rows) > 2 + pixelBytes / 200);
        byte[] coded = coder.finish();
        if (bitstream != null) {
            coded = new ByteSink(coded.length + bitstream.length() + 5)
                    .putCounted(Slice.of(coded))
                    .put(bitstream)
                    .toArray();
        }
        if (isBeaten(coded.length)) {
            return Outcome.declined("pixels", "the rows compress better than the pixels");
        }
        return Outcome.unfolded(transform, strip.toRecipe(), coded);
    }

    private boolean unfilter(byte[] rows) {
        int at = 0;
        for (Pass pass : strip.geometry().passes()) {
            RowFilters filters = new RowFilters(pass.shape());
            for (int y = 0; y < pass.shape().height(); y++) {
                if ((rows[at] & 0xFF) >= RowFilters.TYPES) {
                    return false;
                }
                filters.acceptFiltered(rows, at);
                filters.write(rows, at);
                at += pass.shape().rowLength();
            }
        }
        return true;
    }

    private int filterChanges(byte[] rows) {
        int changes = 0;
        int at = 0;
        for (Pass pass : strip.geometry().passes()) {
            int length = pass.shape().rowLength();
            for (int y = 0; y < pass.shape().height(); y++, at += length) {
                changes += y > 0 && rows[at] != rows[at - length] ? 1 : 0;
            }
        }
        return changes;
    }

    /** Asks Zstd's quickest level, and a better one only if that comes close by finding repeats. */
    private boolean isBeaten(int codedLength) {
        if (codedLength >= spelt.length() || spelt.length() < MIN_RIVALLED) {
            return codedLength >= spelt.length();
        }
        int quick = zstdLength(1);
        return quick < codedLength
                || quick < 1.5 * codedLength && quick < spelt.length() / 2 && zstdLength(7) < codedLength;
    }

    private int zstdLength(int level) {
        byte[] output = new byte[(int) Zstd.compressBound(spelt.length())];
        try (ZstdCompressCtx context = new ZstdCompressCtx()) {
            context.setLevel(level);
            return context.compressByteArray(output, 0, output.length, spelt.array(), spelt.offset(), spelt.length());
        }
    }
}
