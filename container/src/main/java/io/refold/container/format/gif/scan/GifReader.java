package io.refold.container.format.gif.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.gif.GifTransform;
import io.refold.container.format.raster.scan.PaletteReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;

/** Walks a GIF's blocks, and makes a step of as many images as go well together. It leaves their data to the job. */
final class GifReader implements Reader {
    /** The more frames a step has, the more the model learns, and the less the threads can share. */
    private static final int SEGMENTS_OF_PIXELS = 16;

    /** Frames are gathered up to what leaves this much for each pixel, though one image alone may have more pixels. */
    private static final int MEMORY_PER_PIXEL = 12;

    /** Fewer bytes of data cannot pay for a step. */
    private static final int MIN_DATA = 48;

    private final Slice header;
    private boolean continues;

    GifReader(Slice header) {
        this.header = header;
    }

    @Override
    public Progress read(Layer layer) {
        Settings settings = layer.settings();
        boolean plain = !PaletteReader.isAfforded(settings);
        long mostPixels = Math.min(settings.jobMemory() / MEMORY_PER_PIXEL, GifTransform.MAX_PIXELS);
        long pixelGoal = Math.min((long) (plain ? 1 : SEGMENTS_OF_PIXELS) * settings.segmentSize(), mostPixels);
        ImageFinder finder = new ImageFinder(layer.peek(0, layer.available()), continues ? 0 : header.length());
        ImageFinder.Stop stop =
                finder.gather(settings.segmentSize() / 2, pixelGoal, plain ? Long.MAX_VALUE : settings.jobMemory());
        if (stop == ImageFinder.Stop.OUT_OF_BYTES && layer.canGrow()) {
            return Progress.STARVED;
        }
        layer.waste(finder.overshoot());
        if (finder.images().isEmpty()) {
            if (stop == ImageFinder.Stop.OUT_OF_BYTES && !layer.isWhole()) {
                layer.leaveAlone(0, GifTransform.FORMAT, "over the memory limit");
            }
            return Progress.DONE;
        } else if (finder.dataLength() < MIN_DATA && !continues && stop != ImageFinder.Stop.FULL) {
            layer.leaveAlone(finder.length(), GifTransform.FORMAT, "would not shrink");
        } else if (finder.pixels() > GifTransform.MAX_PIXELS
                || GifJob.memory(finder.length(), finder.pixels()) > settings.jobMemory()) {
            layer.leaveAlone(finder.length(), GifTransform.FORMAT, "over the memory limit");
        } else if (!layer.mayUnfold((int) (finder.pixels() + finder.canvasArea()))) {
            layer.leaveAlone(finder.length(), GifTransform.FORMAT, Layer.TOO_MUCH);
        } else {
            GifJob job = new GifJob(continues, header, finder);
            emit(layer, job, !plain && job.memoryWithModel() <= settings.jobMemory());
        }
        continues = true;
        return stop == ImageFinder.Stop.FULL ? Progress.AGAIN : Progress.DONE;
    }

    private static void emit(Layer layer, GifJob job, boolean withModel) {
        if (withModel) {
            layer.emit(job.length(), job::withModel);
            return;
        }
        Slice pixels = job.unpack();
        // An image whose model would not fit in memory still gets the smaller models of its strips.
        Reader strips = PaletteReader.isAfforded(layer.settings()) ? job.stripReader() : null;
        layer.openStage(strips != null ? strips : Readers.leaving(Long.MAX_VALUE, "", ""));
        layer.emit(job.length(), pixels, job.withPlainPixels());
    }
}
