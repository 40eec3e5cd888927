package io.refold.container.format.gif;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.lzw.LzwDialect;
import io.refold.container.format.palette.IndexedImage;
import org.jspecify.annotations.Nullable;

/**
 * All that a recipe says of one image.
 *
 * @param lead the bytes between the previous image's data and this one's descriptor
 * @param head the descriptor, the image's own palette and the bits in a symbol
 * @param missing how many pixels the data lacks, which leaves at least a row
 * @param sizes the sizes of the first sub-blocks. The last size repeats, until the data runs out
 * @param tail the data after the last valid code
 */
public record Image(Slice lead, Slice head, int missing, Slice sizes, Slice tail) {
    private static final int INTERLACED = 0x40;
    private static final int TO_BACKGROUND = 2;
    private static final int TO_PREVIOUS = 3;

    static Image read(ByteSource recipe) {
        Slice lead = recipe.takeCounted();
        Slice descriptor = recipe.take(GifSyntax.DESCRIPTOR_LENGTH);
        int rest = GifSyntax.paletteLength(descriptor.array()[descriptor.end() - 1]) + 1;
        recipe.take(rest);
        Slice head = new Slice(descriptor.array(), descriptor.offset(), descriptor.length() + rest);
        Image image =
                new Image(lead, head, recipe.getVarint(Integer.MAX_VALUE), recipe.takeCounted(), recipe.takeCounted());
        if (image.pixels() < Math.max(image.field(5), 1)
                || !LzwDialect.hasRootBits(image.dialect().rootBits())
                || image.sizes.length() == 0) {
            throw Refusal.damaged("an image has an impossible shape");
        }
        return image;
    }

    void write(ByteSink recipe) {
        recipe.putCounted(lead).put(head).putVarint(missing).putCounted(sizes).putCounted(tail);
    }

    public LzwDialect dialect() {
        return LzwDialect.gif(head.array()[head.end() - 1]);
    }

    public long pixels() {
        return (long) field(5) * field(7) - missing;
    }

    /** Returns the image's own palette, or nothing. */
    Slice palette() {
        return head.slice(GifSyntax.DESCRIPTOR_LENGTH, head.length() - GifSyntax.DESCRIPTOR_LENGTH - 1);
    }

    /** Returns the rows that have pixels. The last of them may have to be filled up. */
    IndexedImage frame(@Nullable Image previous) {
        int control = GifSyntax.control(lead);
        int height = (int) ((pixels() - 1) / field(5) + 1);
        boolean interlaced = (field(8) & (INTERLACED << Byte.SIZE)) != 0 && missing == 0;
        return new IndexedImage(
                field(1),
                field(3),
                field(5),
                height,
                interlaced,
                (control & 1) == 0 ? -1 : control >> Byte.SIZE,
                previous != null && previous.disposal() != TO_BACKGROUND,
                disposal() != TO_PREVIOUS);
    }

    /** Writes the image, cutting its data into sub-blocks. The empty one that ends them is part of what follows. */
    void spell(Slice data, FixedSink sink) {
        sink.put(lead);
        sink.put(head);
        for (int at = 0, block = 0; at < data.length(); block++) {
            int size = sizes.array()[Math.min(sizes.offset() + block, sizes.end() - 1)] & 0xFF;
            size = Math.min(size, data.length() - at);
            sink.put(size);
            sink.put(data.slice(at, size));
            at += size;
        }
    }

    private int disposal() {
        return (GifSyntax.control(lead) >> 2) & 7;
    }

    private int field(int offset) {
        return Bytes.shortLe(head.array(), head.offset() + offset);
    }
}
