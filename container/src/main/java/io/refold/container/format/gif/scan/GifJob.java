package io.refold.container.format.gif.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.gif.GifTransform;
import io.refold.container.format.gif.Image;
import io.refold.container.format.gif.Reel;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwModel;
import io.refold.container.format.lzw.scan.LzwParser;
import io.refold.container.format.palette.IndexedImage;
import io.refold.container.format.palette.Palette;
import io.refold.container.format.palette.PaletteModel;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.raster.scan.PaletteReader;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Workbench;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Pool;
import io.refold.core.coder.ArithmeticCoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the images of one step, and codes their pixels and how their data departs from the LZW model.
 *
 * <p>Every byte of the step lies in exactly one place of the recipe: an image's lead, head, data or tail, or the rest.
 * So whatever cannot be decoded needs no case of its own. Images and segments are parallel lists.
 */
final class GifJob {
    private static final Pool<LzwParser> PARSERS = new Pool<>(LzwParser::new);

    private final boolean continues;
    private final Slice header;
    private final ImageFinder finder;
    private final List<Image> images = new ArrayList<>();
    private final List<LzwParser.Segment> segments = new ArrayList<>();
    private Slice rest = Slice.EMPTY;

    GifJob(boolean continues, Slice header, ImageFinder finder) {
        this.continues = continues;
        this.header = header;
        this.finder = finder;
    }

    /** Returns the memory for decoding the images: the pixels, twice more while their array grows, and the codes. */
    static long memory(int length, long pixels) {
        return (3 * pixels) + (8L * length);
    }

    static long memoryWithModel(int length, long pixels, long canvasArea) {
        return PaletteModel.memory(length, canvasArea) + memory(length, pixels);
    }

    long memoryWithModel() {
        return memoryWithModel(length(), finder.pixels(), finder.canvasArea());
    }

    int length() {
        return finder.length();
    }

    /** Decodes the images at once, and returns all their pixels. */
    Slice unpack() {
        decode(() -> {});
        ByteSink pixels = new ByteSink();
        segments.forEach(segment -> pixels.put(segment.text()));
        return pixels.slice();
    }

    /** Returns a reader that codes what {@link #unpack} gave in strips, if that is one image which suits it. */
    @Nullable
    Reader stripReader() {
        if (images.size() != 1) {
            return null;
        }
        Reel reel = reel(Reel.PLAIN);
        IndexedImage frame = reel.frames().get(0);
        Geometry geometry = new Geometry(frame.width(), frame.height(), 1, 8, Geometry.Layout.PLAIN);
        int[] colours = Palette.colours(reel.palette(0));
        return PaletteReader.suits(geometry, colours) ? new PaletteReader(geometry, colours) : null;
    }

    /** Finishes what {@link #unpack} began. */
    Job withPlainPixels() {
        return new Job() {
            @Override
            public Outcome run(Workbench bench) {
                return outcome(reel(Reel.PLAIN), Slice.EMPTY, bench.cancellation());
            }

            @Override
            public long memory() {
                return GifJob.memory(length(), finder.pixels());
            }
        };
    }

    Outcome withModel(Workbench bench) {
        Cancellation cancellation = bench.cancellation();

        return bench.jobMemory().with(memoryWithModel(), () -> {
            decode(cancellation::check);
            Reel reel = reel(PaletteReader.isThorough(bench.settings()) ? Reel.THOROUGH : Reel.QUICK);
            return outcome(reel, codePixels(reel, cancellation), cancellation);
        });
    }

    /** An image without a row of valid data becomes part of the bytes around the others. */
    private void decode(Runnable check) {
        Slice blocks = finder.blocks();
        byte[] bytes = blocks.array();
        int from = blocks.offset();
        LzwParser parser = PARSERS.take();
        for (ImageFinder.Found found : finder.images()) {
            check.run();
            int rootBits = bytes[found.data() - 1];
            int width = Bytes.shortLe(bytes, found.start() + 5);
            long claimed = (long) width * Bytes.shortLe(bytes, found.start() + 7);
            if (!LzwDialect.hasRootBits(rootBits) || claimed > Integer.MAX_VALUE) {
                continue;
            }
            ByteSink sizes = new ByteSink();
            Slice data = join(bytes, found, sizes);
            LzwParser.Segment segment =
                    parser.parse(LzwDialect.gif(rootBits), data, null, Integer.MAX_VALUE, (int) claimed);
            if (segment.text().length() >= Math.max(width, 1)) {
                images.add(new Image(
                        new Slice(bytes, from, found.start() - from),
                        new Slice(bytes, found.start(), found.data() - found.start()),
                        (int) claimed - segment.text().length(),
                        sizes.slice(),
                        data.from(segment.length())));
                segments.add(segment);
                from = found.end();
            }
        }
        PARSERS.give(parser);
        rest = blocks.from(from - blocks.offset());
    }

    /** Returns an image's data, and lists the sizes of its sub-blocks up to where one size does for the rest. */
    private static Slice join(byte[] bytes, ImageFinder.Found found, ByteSink sizes) {
        ByteSink data = new ByteSink(found.end() - found.data());
        int usual = 0xFF;
        int listed = 0;
        for (int at = found.data(); at < found.end(); ) {
            int size = bytes[at++] & 0xFF;
            data.put(bytes, at, size);
            at += size;
            boolean fits = size == usual || (at == found.end() && size < usual);
            usual = fits ? usual : size;
            sizes.put(usual);
            listed = fits ? Math.max(listed, 1) : sizes.size();
        }
        sizes.truncate(listed);
        return data.slice();
    }

    private Reel reel(int coding) {
        int usualSize = 0;
        for (int i = 0; i < images.size() && usualSize == 0; i++) {
            usualSize = segments.get(i).codes().sizeAtClear(images.get(i).dialect());
        }
        return new Reel(continues, coding, usualSize, header, images, rest);
    }

    private Slice codePixels(Reel reel, Cancellation cancellation) {
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        PaletteModel model = GifTransform.model(coder, reel, length(), cancellation);
        List<IndexedImage> frames = reel.frames();
        for (int i = 0; i < frames.size(); i++) {
            if (reel.changesPalette(i)) {
                boolean[] used = new boolean[Palette.SIZE];
                for (int next = i; next == i || (next < frames.size() && !reel.changesPalette(next)); next++) {
                    Palette.survey(segments.get(next).text(), used);
                }
                model.codePalette(Palette.colours(reel.palette(i)), used);
            }
            model.codeFrame(frames.get(i), filled(segments.get(i).text(), frames.get(i)));
        }
        return Slice.of(coder.finish());
    }

    /** Repeats the last pixel to the end of its row. */
    private static Slice filled(Slice pixels, IndexedImage frame) {
        if (pixels.length() == frame.width() * frame.height()) {
            return pixels;
        }
        byte[] all = Arrays.copyOf(pixels.array(), frame.width() * frame.height());
        Arrays.fill(all, pixels.length(), all.length, all[pixels.length() - 1]);
        return Slice.of(all);
    }

    private Outcome outcome(Reel reel, Slice pixels, Cancellation cancellation) {
        if (images.isEmpty()) {
            return Outcome.declined(GifTransform.FORMAT, "no valid LZW data");
        }
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        LzwModel model = new LzwModel(coder, reel.usualSize(), cancellation);
        for (int i = 0; i < images.size(); i++) {
            model.encode(
                    images.get(i).dialect(),
                    segments.get(i).text(),
                    segments.get(i).codes());
        }
        ByteSink coded = new ByteSink(pixels.length() + 16).putCounted(Slice.of(coder.finish()));
        return new Outcome.Unfolded(
                GifTransform.INSTANCE,
                Slice.of(reel.toRecipe()),
                coded.put(pixels).slice(),
                0);
    }
}
