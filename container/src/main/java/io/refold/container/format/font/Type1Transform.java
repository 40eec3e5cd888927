package io.refold.container.format.font;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** The encrypted part of a Type 1 font. The recipe is 1 if the charstrings are encrypted as well, else 0. */
public final class Type1Transform implements Transform {
    public static final Type1Transform INSTANCE = new Type1Transform();

    private Type1Transform() {}

    @Override
    public int id() {
        return 34;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        FixedSink sink = new FixedSink(output);
        sink.put(parts.payload());
        sink.requireFull();
        if (new ByteSource(parts.recipe()).getVariant(1, "Type 1 cipher") == 1) {
            Type1Ciphers.applyToCharstrings(output, output.length, true);
        }
        Type1Ciphers.apply(output, 0, output.length, Type1Ciphers.EEXEC_KEY, true);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("type1", "", false);
    }
}
