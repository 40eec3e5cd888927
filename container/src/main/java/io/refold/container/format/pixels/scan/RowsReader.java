package io.refold.container.format.pixels.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.Geometry.Layout;
import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.format.pixels.RowFilters;
import io.refold.container.format.pixels.Samples;
import io.refold.container.format.pixels.Strip;
import io.refold.container.format.pixels.WebpTransform;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.pixels.scan.Codecs.Family;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import java.util.List;

/** Cuts the rows of an image into strips of bounded size, a step each. Bytes that make no whole row are scanned. */
public final class RowsReader implements Reader {
    /** Full HD fits in one strip. */
    private static final int STRIP_AREA = 1 << 21;

    private static final int STRIP_BYTES = 8 << 20;

    /** Beyond this many pixels, the two-level model has learnt enough to win. */
    private static final int MOST_RIVALLED = 1 << 19;

    /** Each strip learns afresh and repeats a row, so thinner ones are not worth it. */
    private static final int MIN_ROWS = 4;

    private final Geometry geometry;
    private Family family = Family.OURS;
    private List<Pass> passes = List.of();
    private int pass;
    private int row;
    private Slice seed = Slice.EMPTY;

    /** Any numbers will do: an image that is impossible or too wide is left alone. */
    public RowsReader(Geometry geometry) {
        this.geometry = geometry;
    }

    /** Codes whole unfiltered rows as one strip, unless that would be too large. */
    public static Outcome code(Geometry shape, Slice rows, boolean continues, Workbench bench) {
        Strip strip = new Strip(shape, false, continues);
        return isWithin(bench.settings(), strip, Raster.MAX_AREA)
                ? new StripJob(strip, Slice.EMPTY, rows, Family.OURS).run(bench)
                : Outcome.declined("", "");
    }

    private static boolean isWithin(Settings settings, Strip strip, int area) {
        return Samples.area(strip.geometry()) <= area && StripJob.memory(strip, Family.OURS) <= settings.jobMemory();
    }

    @Override
    public Progress read(Layer layer) {
        Settings settings = layer.settings();
        if (!settings.uses(Feature.PIXELS) || !settings.compresses() || !geometry.isValid()) {
            return Progress.DONE;
        }
        if (passes.isEmpty()) {
            family = Codecs.family(settings, geometry);
            // An interlaced image is best coded whole; failing that, each pass is an image.
            if (geometry.layout() == Layout.INTERLACED && fits(settings, geometry)) {
                if (layer.available() >= geometry.length()) {
                    emit(layer, new Strip(geometry, false, false));
                    return Progress.DONE;
                } else if (layer.canGrow()) {
                    return Progress.STARVED;
                }
            }
            passes = geometry.passes();
        }
        Geometry shape = passes.get(pass).shape();
        if (Codecs.family(settings, shape) == Family.TWO_LEVELS) {
            family = Family.TWO_LEVELS;
            shape = new Geometry((shape.width() + 7) >>> 3, shape.height(), 1, Byte.SIZE, shape.layout());
        }
        return readStrip(layer, shape);
    }

    @Override
    public boolean readsPixels() {
        return true;
    }

    private Progress readStrip(Layer layer, Geometry shape) {
        int rows = stripRows(layer.settings(), shape, shape.height() - row);
        if (rows == 0) {
            layer.leaveAlone(0, "pixels", "too wide for the memory limit");
            return Progress.DONE;
        } else if (layer.shouldWaitFor((long) rows * shape.rowLength())) {
            return Progress.STARVED;
        }
        rows = Math.min(rows, layer.available() / shape.rowLength());
        if (rows == 0) {
            return Progress.DONE;
        }
        boolean seeded = seed.length() > 0;
        Slice spelt = emit(layer, new Strip(shape.withHeight(rows + (seeded ? 1 : 0)), seeded, row > 0 || pass > 0));
        row += rows;
        if (row < shape.height()) {
            seed = shape.isFiltered() ? lastRow(shape, spelt) : Slice.EMPTY;
            return Progress.AGAIN;
        }
        row = 0;
        seed = Slice.EMPTY;
        return ++pass < passes.size() ? Progress.AGAIN : Progress.DONE;
    }

    private Slice emit(Layer layer, Strip strip) {
        Slice spelt = layer.peek(0, (int) strip.geometry().length() - strip.seedLength());
        Job job = new StripJob(strip, seed, spelt, family);
        boolean rivalled = family == Family.TWO_LEVELS && layer.settings().affords(Effort.THOROUGH_PIXELS);
        layer.emit(spelt.length(), rivalled ? withRival(layer.settings(), job, strip, spelt) : job);
        return spelt;
    }

    /** In a small image of one bit a pixel, the general codecs' repeats can be worth more than the two-level model. */
    private Job withRival(Settings settings, Job job, Strip bytes, Slice spelt) {
        Geometry shape = passes.get(pass).shape().withHeight(bytes.geometry().height());
        Strip strip = new Strip(shape, bytes.seeded(), bytes.continues());
        if (!isWithin(settings, strip, MOST_RIVALLED)) {
            return job;
        }
        Job rival = new StripJob(strip, seed, spelt, Family.OURS);
        return bench -> {
            Outcome first = job.run(bench);
            Outcome second = rival.run(bench);
            return cost(second) < cost(first) ? second : first;
        };
    }

    private static int cost(Outcome outcome) {
        return outcome instanceof Outcome.Unfolded unfolded ? unfolded.coded().length() : Integer.MAX_VALUE;
    }

    /** Shares the rows that are left evenly among the fewest strips, or returns 0 if no strip fits. */
    private int stripRows(Settings settings, Geometry shape, int left) {
        int most = 0;
        for (int bit = 1 << 22; bit > 0; bit >>= 1) {
            most += fits(settings, shape.withHeight(most + bit + 1)) ? bit : 0;
        }
        if (most < Math.min(MIN_ROWS, left)) {
            return 0;
        }
        int strips = (left - 1) / most + 1;
        return (left - 1) / strips + 1;
    }

    private boolean fits(Settings settings, Geometry shape) {
        int scale = settings.affords(Effort.THOROUGH_PIXELS) ? 2 : 1;
        return Samples.area(shape) <= (long) scale * STRIP_AREA
                && shape.length() <= (long) scale * STRIP_BYTES
                && (family != Family.WEBP || shape.height() <= WebpTransform.MAX_SIDE)
                && StripJob.memory(new Strip(shape, false, false), family) <= settings.jobMemory();
    }

    /** Unfilters a strip for its last row, so that the next strip's job need not wait for this one's. */
    private Slice lastRow(Geometry shape, Slice spelt) {
        byte[] bytes = spelt.array();
        int length = shape.rowLength();
        int from = spelt.end() - length;
        while (from > spelt.offset() && RowFilters.looksUp(bytes[from])) {
            from -= length;
        }
        RowFilters filters = new RowFilters(shape);
        if (seed.length() > 0) {
            filters.accept(seed.array(), seed.offset());
        }
        for (int at = from; at < spelt.end(); at += length) {
            filters.acceptFiltered(bytes, at);
        }
        byte[] last = new byte[length];
        filters.write(last, 0);
        return Slice.of(last);
    }
}
