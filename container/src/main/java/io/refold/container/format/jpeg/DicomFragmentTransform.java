package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** One fragment of a DICOM file's pixel data (PS3.5, annex A.4). The payload is its content. */
public final class DicomFragmentTransform implements Transform {
    public static final DicomFragmentTransform INSTANCE = new DicomFragmentTransform();

    /** The tag (FFFE,E000), read as one little-endian number. */
    public static final int ITEM = 0xE000_FFFE;

    private DicomFragmentTransform() {}

    @Override
    public int id() {
        return 18;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        continues(parts.recipe());
        FixedSink sink = new FixedSink(output);
        sink.put(
                new ByteSink().putIntLe(ITEM).putIntLe(parts.payload().length()).slice());
        sink.put(parts.payload());
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("dicom", "fragments", continues(recipe));
    }

    private static boolean continues(Slice recipe) {
        return new ByteSource(recipe).getVariant(1, "kind of DICOM fragment") == 1;
    }
}
