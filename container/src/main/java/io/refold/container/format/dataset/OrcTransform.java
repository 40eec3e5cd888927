package io.refold.container.format.dataset;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** A compressed chunk of an ORC file, or its first segment. The recipe is its header, unless the length tells that. */
public final class OrcTransform implements Transform {
    public static final OrcTransform INSTANCE = new OrcTransform();

    /** A header is twice the chunk's length, plus one if it is not compressed, little-endian. */
    public static final int HEADER = 3;

    private OrcTransform() {}

    @Override
    public int id() {
        return 56;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        DeflateTransform.refold(parts, output, HEADER, output.length);
        Slice header = parts.recipe().length() > 0
                ? parts.recipe()
                : new ByteSink().putIntLe(2 * (output.length - HEADER)).slice();
        new ByteSource(header).take(HEADER).copyTo(output, 0);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return new Description("orc", "", DeflateTransform.encoder(coded), true, false);
    }
}
