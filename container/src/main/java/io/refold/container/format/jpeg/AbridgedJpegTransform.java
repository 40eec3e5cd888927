package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** A TIFF's strip or tile of JPEG data. The payload is the same with the directory's tables after its first marker. */
public final class AbridgedJpegTransform implements Transform {
    public static final AbridgedJpegTransform INSTANCE = new AbridgedJpegTransform();

    private AbridgedJpegTransform() {}

    @Override
    public int id() {
        return 43;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource whole = new ByteSource(parts.payload());
        FixedSink sink = new FixedSink(output);
        sink.put(whole.take(2));
        whole.take(new ByteSource(parts.recipe()).getVarint(whole.remaining()));
        sink.put(whole.rest());
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("tiff", "JPEG without tables", false);
    }
}
