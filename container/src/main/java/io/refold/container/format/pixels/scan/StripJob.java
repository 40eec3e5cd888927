package io.refold.container.format.pixels.scan;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.DeepTransform;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.format.pixels.Levels;
import io.refold.container.format.pixels.ModelTransform;
import io.refold.container.format.pixels.QuickTransform;
import io.refold.container.format.pixels.RowFilters;
import io.refold.container.format.pixels.RowSpelling;
import io.refold.container.format.pixels.Samples;
import io.refold.container.format.pixels.Strip;
import io.refold.container.format.pixels.TwoLevelTransform;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.PixelModel;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.model.TwoLevelModel;
import io.refold.container.format.pixels.quick.QuickModel;
import io.refold.container.format.pixels.scan.Codecs.Family;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Scratch;
import io.refold.core.coder.ArithmeticCoder;
import java.util.List;
import java.util.function.Supplier;

/**
 * Codes the pixels of a strip, unless its rows are better left to the block's compressor.
 *
 * @param seed the unfiltered row above the strip, or empty
 */
record StripJob(Strip strip, Slice seed, Slice spelt, Family family) implements Job {
    /** Zstd finds nothing in fewer bytes that the model would miss. */
    private static final int MIN_RIVALLED = 4096;

    /** What a step takes besides its coded bytes. */
    private static final int STEP_BYTES = 8;

    private static final int WEBP_BYTES_PER_PIXEL = 32;

    private record Coded(Transform transform, Slice bytes) {}

    /** Returns the most that a job takes: the coded bytes grow by doubling, and may be as many as the rows. */
    static long memory(Strip strip, Family family) {
        Geometry geometry = strip.geometry();
        long area = Samples.area(geometry);
        long model = family == Family.TWO_LEVELS
                ? TwoLevelModel.memory(area)
                : Math.max(PixelModel.memory(area, geometry.width()), QuickModel.memory(geometry.width()));
        return strip.memory()
                + 2 * geometry.length()
                + model
                + (family == Family.WEBP ? WEBP_BYTES_PER_PIXEL * area : 0);
    }

    @Override
    public Outcome run(Workbench bench) {
        List<Slice> inputs = List.of(Slice.of(strip.toRecipe()), seed, spelt);
        Supplier<Outcome> work = () -> bench.jobMemory().with(memory(strip, family), () -> {
            try (Scratch scratch = Scratch.open()) {
                return encode(bench, scratch);
            }
        });
        int variant = family == Family.OURS ? 0 : family == Family.WEBP ? 1 : 2;
        return bench.recall(StripJob.class, variant, inputs, work);
    }

    private Outcome encode(Workbench bench, Scratch scratch) {
        Geometry geometry = strip.geometry();
        byte[] rows = Samples.newRows(geometry, scratch);
        seed.copyTo(rows, 0);
        spelt.copyTo(rows, seed.length());
        if (geometry.isFiltered() && !unfilter(rows, bench.cancellation())) {
            return Outcome.declined("pixels", "unknown row filter");
        }
        Raster raster = Samples.read(geometry, rows, scratch, bench.cancellation()::check);
        Coded coded =
                family == Family.TWO_LEVELS ? codeTwoLevels(bench, raster, rows) : codePixels(bench, raster, rows);
        bench.cancellation().check();
        if (isBeaten(coded.bytes.length() + STEP_BYTES, bench.settings(), scratch)) {
            return Outcome.declined("pixels", "the rows compress better than the pixels");
        }
        return Outcome.unfolded(coded.transform, strip.toRecipe(), coded.bytes.toArray());
    }

    private Coded codeTwoLevels(Workbench bench, Raster raster, byte[] rows) {
        ArithmeticCoder coder = start(new Channels(new int[] {Channels.KEPT}, new char[0], Levels.all(Byte.SIZE)));
        TwoLevelTransform.code(coder, Codecs.twoLevelStrength(bench.settings()), raster, bench.cancellation());
        return new Coded(TwoLevelTransform.INSTANCE, finish(coder, rows, coder.size(), bench.cancellation()));
    }

    private Coded codePixels(Workbench bench, Raster raster, byte[] rows) {
        Geometry geometry = strip.geometry();
        Runnable checkCancelled = bench.cancellation()::check;
        Channels channels = ChannelSurvey.survey(raster, Samples.channels(geometry), geometry.bits(), checkCancelled);
        ChannelSurvey.reduce(raster, channels, geometry.bits(), checkCancelled);
        boolean varies = channels.kept().length > 0;
        Slice bitstream = varies && family == Family.WEBP ? WebpEncoder.encode(raster, channels) : null;
        if (bitstream != null) {
            return around(WebpTransform.INSTANCE, bitstream, channels, rows, bench.cancellation());
        }
        Settings settings = bench.settings();
        Coded quick = null;
        if (varies && Codecs.triesQuick(settings, channels)) {
            quick = around(
                    QuickTransform.INSTANCE,
                    QuickTransform.encode(channels, raster, bench.cancellation()),
                    channels,
                    rows,
                    bench.cancellation());
            if (!settings.affords(Effort.THOROUGH_PIXELS)) {
                return quick;
            }
        } else if (varies && !settings.affords(Effort.ADAPTIVE_DEEP_PIXELS)) {
            Slice deep = DeepTransform.encode(channels, raster, bench.cancellation());
            return around(DeepTransform.INSTANCE, deep, channels, rows, bench.cancellation());
        }
        ArithmeticCoder coder = start(channels);
        if (varies) {
            ModelTransform.code(coder, Codecs.strength(settings, raster), channels, raster, bench.cancellation());
        }
        Slice full = finish(coder, rows, coder.size(), bench.cancellation());
        return quick != null && quick.bytes.length() < full.length() ? quick : new Coded(ModelTransform.INSTANCE, full);
    }

    /** Puts the channels and the rows' spelling before a codec's own bitstream. */
    private Coded around(
            Transform transform, Slice bitstream, Channels channels, byte[] rows, Cancellation cancellation) {
        Slice rest = finish(start(channels), rows, bitstream.length(), cancellation);
        ByteSink coded = new ByteSink(rest.length() + bitstream.length() + 5);
        return new Coded(transform, coded.putCounted(rest).put(bitstream).slice());
    }

    private ArithmeticCoder start(Channels channels) {
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        channels.code(coder, strip.geometry().bits());
        return coder;
    }

    private Slice finish(ArithmeticCoder coder, byte[] rows, int pixelBytes, Cancellation cancellation) {
        Geometry geometry = strip.geometry();
        // Working out the suggested filters takes five filterings, and saves a few bits at each change of filter.
        boolean suggest = geometry.isFiltered() && filterChanges(rows) > 2 + pixelBytes / 200;
        RowSpelling.code(coder, geometry, rows, suggest, cancellation::check);
        return Slice.of(coder.finish());
    }

    private boolean unfilter(byte[] rows, Cancellation cancellation) {
        int at = 0;
        for (Pass pass : strip.geometry().passes()) {
            RowFilters filters = new RowFilters(pass.shape());
            for (int y = 0; y < pass.shape().height(); y++) {
                if ((rows[at] & 0xFF) >= RowFilters.TYPES) {
                    return false;
                }
                cancellation.check();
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
    private boolean isBeaten(int codedLength, Settings settings, Scratch scratch) {
        if (codedLength >= spelt.length() || spelt.length() < MIN_RIVALLED || !settings.affords(Effort.ROW_TRIALS)) {
            return codedLength >= spelt.length();
        }
        byte[] output = scratch.bytes((int) Zstd.compressBound(spelt.length()));
        int quick = zstdLength(1, output);
        return quick < codedLength
                || (quick < 1.5 * codedLength && quick < spelt.length() / 2 && zstdLength(7, output) < codedLength);
    }

    private int zstdLength(int level, byte[] output) {
        try (ZstdCompressCtx context = new ZstdCompressCtx()) {
            context.setLevel(level);
            return context.compressByteArray(output, 0, output.length, spelt.array(), spelt.offset(), spelt.length());
        }
    }
}
