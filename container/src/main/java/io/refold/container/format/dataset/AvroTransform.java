package io.refold.container.format.dataset;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.zip.Adler32;

/**
 * A block of an Avro file, or its first segment: the count of records, the length, raw DEFLATE and the sync marker.
 * The recipe is a form, then the marker and the count, or in an unfinished block the count and the length.
 */
public final class AvroTransform implements Transform {
    public static final AvroTransform INSTANCE = new AvroTransform();
    public static final int SYNC_LENGTH = 16;

    /**
     * The step ends with its segment. Each lower form is a whole block, with so many bytes of the Adler-32 before the
     * marker: writers that cut their data out of a zlib stream leave some.
     */
    public static final int UNFINISHED = 5;

    private AvroTransform() {}

    @Override
    public int id() {
        return 55;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int form = recipe.getVariant(UNFINISHED, "Avro block form");
        Slice sync = recipe.take(form == UNFINISHED ? 0 : SYNC_LENGTH);
        ByteSink header = new ByteSink().put(recipe.rest());
        ByteSink trailer = new ByteSink();
        if (form != UNFINISHED) {
            header.putSigned(dataLength(output.length - header.size() - SYNC_LENGTH));
            trailer.put(adler(parts.payload()).slice(0, form)).put(sync);
        }
        int end = output.length - trailer.size();
        DeflateTransform.refold(parts, output, header.size(), end);
        header.slice().copyTo(output, 0);
        trailer.slice().copyTo(output, end);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return new Description("avro", "", DeflateTransform.encoder(coded), true, false);
    }

    public static Slice adler(Slice plain) {
        return new ByteSink(Integer.BYTES)
                .putIntLe(Integer.reverseBytes(plain.sum(new Adler32())))
                .slice();
    }

    /** Returns the longest data that, with its length spelt before it, fits in so many bytes. */
    private static int dataLength(int room) {
        int width = 1;
        while (width < 5 && 2L * (room - width) >= 1L << (7 * width)) {
            width++;
        }
        return Math.max(0, room - width);
    }
}
