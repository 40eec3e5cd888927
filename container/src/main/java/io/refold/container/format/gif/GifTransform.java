package io.refold.container.format.gif;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.lzw.LzwModel;
import io.refold.container.format.palette.IndexedImage;
import io.refold.container.format.palette.Palette;
import io.refold.container.format.palette.PaletteModel;
import io.refold.container.format.palette.PaletteTransform;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;
import java.util.List;

/**
 * Images of a GIF file. Their pixels are coded by the palette model, and the LZW model makes their data of those.
 * One step does both, since the one needs the frames' places and palettes and the other their symbols' sizes.
 */
public final class GifTransform implements Transform {
    public static final GifTransform INSTANCE = new GifTransform();
    public static final String FORMAT = "gif";
    public static final int MAX_IMAGES = 1 << 12;
    public static final int MAX_PIXELS = 1 << 28;

    private GifTransform() {}

    /** Returns the palette model for a step that makes so many bytes. */
    public static PaletteModel model(ArithmeticCoder coder, Reel reel, int length, Cancellation cancellation) {
        IndexedImage canvas = reel.canvas();
        return new PaletteModel(
                coder, reel.coding() == Reel.THOROUGH, length, canvas.width(), canvas.height(), cancellation);
    }

    @Override
    public int id() {
        return 45;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        Reel reel = Reel.read(parts.recipe(), MAX_IMAGES);
        if (reel.pixels() > Math.min((long) LzwDialect.MAX_EXPANSION * output.length, MAX_PIXELS)) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        int largest = 0;
        for (IndexedImage frame : reel.frames()) {
            largest = Math.max(largest, frame.width() * frame.height());
        }
        boolean plain = reel.coding() == Reel.PLAIN;
        int scratch = plain ? 0 : largest;
        IndexedImage canvas = reel.canvas();
        parts.charge().accept(plain ? 0 : reel.pixels() + (long) canvas.width() * canvas.height());
        long memory = plain ? 0 : PaletteModel.memory(output.length, (long) canvas.width() * canvas.height());
        FixedSink sink = new FixedSink(output);
        parts.jobMemory().with(memory + scratch + output.length, () -> spell(reel, parts, new byte[scratch], sink));
        sink.put(reel.rest());
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        int flags = Reel.flags(new ByteSource(recipe));
        return Description.of(FORMAT, flags >> 1 == Reel.PLAIN ? "" : PaletteTransform.METHOD, (flags & 1) != 0);
    }

    private static FixedSink spell(Reel reel, Parts parts, byte[] scratch, FixedSink sink) {
        ByteSource coded = new ByteSource(parts.coded());
        LzwModel lzw = new LzwModel(decoder(coded.takeCounted()), reel.usualSize(), parts.cancellation());
        PaletteModel model = reel.coding() == Reel.PLAIN
                ? null
                : model(decoder(coded.rest()), reel, sink.room(), parts.cancellation());
        ByteSource payload = new ByteSource(parts.payload());
        byte[] dataRoom = new byte[sink.room()];
        sink.put(reel.continues() ? Slice.EMPTY : reel.header());
        List<IndexedImage> frames = reel.frames();
        for (int i = 0; i < frames.size(); i++) {
            Image image = reel.images().get(i);
            int count = (int) image.pixels();
            if (model != null) {
                if (reel.changesPalette(i)) {
                    model.codePalette(Palette.colours(reel.palette(i)), new boolean[Palette.SIZE]);
                }
                model.codeFrame(frames.get(i), Slice.of(scratch));
            }
            FixedSink data = new FixedSink(dataRoom);
            lzw.decode(image.dialect(), model == null ? payload.take(count) : new Slice(scratch, 0, count), 0, data);
            data.put(image.tail());
            image.spell(new Slice(dataRoom, 0, data.size()), sink);
        }
        return sink;
    }

    private static ArithmeticCoder decoder(Slice coded) {
        return ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
    }
}
