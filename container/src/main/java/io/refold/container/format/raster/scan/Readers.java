package io.refold.container.format.raster.scan;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Small readers that join others. */
public final class Readers {
    private Readers() {}

    /** Opens a stage for {@code content}, and then runs a reader that fills it. */
    public static Reader staged(Reader reader, @Nullable Reader content) {
        return new Reader() {
            private boolean opened;

            @Override
            public Progress read(Layer layer) {
                if (!opened) {
                    layer.openStage(content);
                    opened = true;
                }
                return reader.read(layer);
            }
        };
    }

    /** Runs the reader that is chosen once the layer's bytes can be looked at. */
    public static Reader chosen(Function<Layer, Reader> choice) {
        return new Reader() {
            private @Nullable Reader reader;

            @Override
            public Progress read(Layer layer) {
                if (reader == null) {
                    reader = choice.apply(layer);
                }
                return reader.read(layer);
            }
        };
    }

    /** Runs one reader, and another from where it ends. */
    public static Reader inTurn(Reader first, Reader second) {
        return new Reader() {
            private boolean firstIsDone;

            @Override
            public Progress read(Layer layer) {
                long before = layer.offset();
                if (!firstIsDone) {
                    Progress progress = first.read(layer);
                    firstIsDone = progress == Progress.DONE;
                    if (!firstIsDone || layer.offset() > before) {
                        return firstIsDone ? Progress.AGAIN : progress;
                    }
                }
                return second.read(layer);
            }
        };
    }

    /** Lists at most so many bytes as left alone, and passes them unscanned. */
    public static Reader leaving(long length, String format, String reason) {
        return new Reader() {
            private long left = length;

            @Override
            public Progress read(Layer layer) {
                if (layer.shouldWaitFor(Math.min(left, layer.settings().segmentSize()))) {
                    return Progress.STARVED;
                }
                int count = (int) Math.min(left, layer.available());
                if (count == 0) {
                    return Progress.DONE;
                }
                layer.leaveAlone(count, format, left == length ? reason : "");
                left -= count;
                return Progress.AGAIN;
            }
        };
    }

    /** Returns the reader for an image's rows. The palette, as 0xRRGGBB, is empty if the image has none. */
    public static Reader pixels(Settings settings, Geometry geometry, int[] palette) {
        return PaletteReader.isAfforded(settings) && PaletteReader.suits(geometry, palette)
                ? new PaletteReader(geometry, palette)
                : new RowsReader(geometry);
    }
}
