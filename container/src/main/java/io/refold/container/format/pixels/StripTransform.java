package io.refold.container.format.pixels;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Geometry.Pass;
import io.refold.container.format.pixels.model.Raster;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Scratch;
import io.refold.core.coder.ArithmeticCoder;
import java.util.List;

/** Rebuilds an image's rows from its pixels. Subclasses differ only in how the pixels are stored. */
abstract class StripTransform implements Transform {
    /** Returns the name that listings give the codec. */
    abstract String codec();

    /** Returns the bytes that decoding needs besides the strip's own. */
    abstract long memory(Geometry geometry);

    /** Returns the part of the coded bytes that is arithmetic-coded: by default a counted part before a bitstream. */
    Slice arithmeticPart(Slice coded) {
        return new ByteSource(coded).takeCounted();
    }

    /** Fills a blank raster with the kept channels, of which there is at least one, each within its levels. */
    abstract void decode(
            Slice coded, ArithmeticCoder coder, Channels channels, Raster raster, Cancellation cancellation);

    /** Returns what follows a counted arithmetic part. */
    static Slice bitstream(Slice coded) {
        ByteSource source = new ByteSource(coded);
        source.takeCounted();
        return source.rest();
    }

    @Override
    public final void fold(Parts parts, byte[] output) {
        List<Slice> inputs = List.of(parts.recipe(), parts.coded());
        parts.site().twins().fill(this, inputs, Slice.of(output), () -> rebuild(parts, output));
    }

    private void rebuild(Parts parts, byte[] output) {
        Strip strip = Strip.read(parts.recipe());
        Geometry geometry = strip.geometry();
        if (geometry.length() - strip.seedLength() != output.length) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        try (Scratch scratch = Scratch.open()) {
            byte[] rows = parts.jobMemory()
                    .with(strip.memory() + memory(geometry), () -> decodeRows(geometry, parts, scratch));
            if (geometry.isFiltered()) {
                filter(strip, rows, output, parts.cancellation());
            } else {
                System.arraycopy(rows, 0, output, 0, output.length);
            }
        }
    }

    @Override
    public final Description describe(Slice recipe, Slice coded) {
        return Description.of("pixels", codec(), Strip.read(recipe).continues());
    }

    private byte[] decodeRows(Geometry geometry, Parts parts, Scratch scratch) {
        Slice arithmetic = arithmeticPart(parts.coded());
        ArithmeticCoder coder = ArithmeticCoder.decoder(arithmetic.array(), arithmetic.offset(), arithmetic.length());
        Channels channels = Channels.unknown(Samples.channels(geometry)).code(coder, geometry.bits());
        Raster raster = Samples.blank(geometry, scratch);
        if (channels.kept().length > 0) {
            decode(parts.coded(), coder, channels, raster, parts.cancellation());
        }
        Runnable checkCancelled = parts.cancellation()::check;
        channels.expand(raster, checkCancelled);
        byte[] rows = Samples.newRows(geometry, scratch);
        Samples.write(geometry, raster, rows, checkCancelled);
        RowSpelling.code(coder, geometry, rows, false, checkCancelled);
        return rows;
    }

    private static void filter(Strip strip, byte[] rows, byte[] output, Cancellation cancellation) {
        int seed = strip.seedLength();
        int at = 0;
        for (Pass pass : strip.geometry().passes()) {
            RowFilters filters = new RowFilters(pass.shape());
            for (int y = 0; y < pass.shape().height(); y++) {
                cancellation.check();
                filters.accept(rows, at);
                if (at >= seed) {
                    filters.writeFiltered(rows[at], output, at - seed);
                }
                at += pass.shape().rowLength();
            }
        }
    }
}
