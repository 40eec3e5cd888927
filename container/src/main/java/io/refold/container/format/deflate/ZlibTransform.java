package io.refold.container.format.deflate;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.zip.Adler32;

/** The first segment of a zlib stream. The recipe is the two header bytes, then 1 if the Adler-32 follows. */
public final class ZlibTransform implements Transform {
    public static final ZlibTransform INSTANCE = new ZlibTransform();
    public static final int HEADER = 2;
    public static final int TRAILER = 4;

    private ZlibTransform() {}

    @Override
    public int id() {
        return 5;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        Slice header = recipe.take(HEADER);
        boolean summed = recipe.getVariant(1, "zlib ending") == 1;
        DeflateTransform.refold(parts, output, HEADER, output.length - (summed ? TRAILER : 0));
        header.copyTo(output, 0);
        if (summed) {
            Bytes.putIntBe(output, output.length - TRAILER, parts.payload().sum(new Adler32()));
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return new Description("zlib", "", DeflateTransform.encoder(coded), true, false);
    }
}
