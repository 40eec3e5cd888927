package io.refold.container.format.dataset;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.DatasetTags;
import io.refold.container.transform.Transform;

/** Parquet's plain strings, each after its length. In their column each ends with a zero instead, as text would. */
public final class StringsTransform implements Transform {
    public static final StringsTransform INSTANCE = new StringsTransform();

    private StringsTransform() {}

    @Override
    public int id() {
        return 81;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource strings = parts.columns().of(DatasetTags.STRINGS);
        FixedSink sink = new FixedSink(output);
        byte[] length = new byte[Integer.BYTES];
        while (sink.room() > 0) {
            Slice string = strings.takeUntilZero();
            Bytes.putIntLe(length, 0, string.length());
            sink.put(length, 0, length.length);
            sink.put(string);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("parquet", "strings", false);
    }
}
