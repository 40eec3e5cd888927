package io.refold.container.format.deflate;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.zip.CRC32;

/** The first segment of a gzip member. The recipe is a byte of flags, then the header after its magic. */
public final class GzipTransform implements Transform {
    public static final GzipTransform INSTANCE = new GzipTransform();
    public static final int TRAILER = 8;

    /** The plain text's CRC-32 and length follow the stream. */
    public static final int HAS_TRAILER = 1;

    /** The header ends with two more bytes than the recipe: the member's length less one, as in BGZF. */
    public static final int HAS_MEMBER_LENGTH = 2;

    private GzipTransform() {}

    @Override
    public int id() {
        return 6;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        int flags = new ByteSource(parts.recipe()).getVariant(HAS_TRAILER | HAS_MEMBER_LENGTH, "gzip flags");
        ByteSink header = header(parts.recipe());
        if ((flags & HAS_MEMBER_LENGTH) != 0) {
            header.put(output.length - 1).put((output.length - 1) >>> 8);
        }
        int end = output.length - ((flags & HAS_TRAILER) == 0 ? 0 : TRAILER);
        DeflateTransform.refold(parts, output, header.size(), end);
        header.slice().copyTo(output, 0);
        if (end < output.length) {
            trailer(parts.payload()).copyTo(output, end);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return new Description(
                "gzip", GzipHeader.name(header(recipe).slice()), DeflateTransform.encoder(coded), true, false);
    }

    public static Slice trailer(Slice plain) {
        return new ByteSink(TRAILER)
                .putIntLe(plain.sum(new CRC32()))
                .putIntLe(plain.length())
                .slice();
    }

    private static ByteSink header(Slice recipe) {
        ByteSource source = new ByteSource(recipe);
        source.get();
        return new ByteSink().put(GzipHeader.MAGIC).put(source.rest());
    }
}
