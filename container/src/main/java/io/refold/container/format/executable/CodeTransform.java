package io.refold.container.format.executable;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Part of an executable. The payload is the same bytes, with a {@link BranchFilter} applied to those that are code. */
public final class CodeTransform implements Transform {
    public static final CodeTransform INSTANCE = new CodeTransform();

    private CodeTransform() {}

    /**
     * What a recipe holds.
     *
     * @param dataLength how many bytes come before the code
     * @param address that of the first byte of code
     */
    public record Recipe(BranchFilter filter, boolean continues, int dataLength, int address) {
        static Recipe read(Slice bytes) {
            ByteSource source = new ByteSource(bytes);
            int kind = source.get();
            return new Recipe(BranchFilter.byId(kind >> 1), (kind & 1) != 0, source.getVarint(Format.MAX_LENGTH), (int)
                    source.getVarint());
        }

        public byte[] toBytes() {
            return new ByteSink()
                    .put((filter.id() << 1) | (continues ? 1 : 0))
                    .putVarint(dataLength)
                    .putVarint(Integer.toUnsignedLong(address))
                    .toArray();
        }
    }

    @Override
    public int id() {
        return 38;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        Recipe recipe = Recipe.read(parts.recipe());
        FixedSink sink = new FixedSink(output);
        sink.put(parts.payload());
        sink.requireFull();
        recipe.filter.apply(output, recipe.dataLength, output.length, recipe.address, -1);
    }

    @Override
    public Description describe(Slice recipeBytes, Slice coded) {
        Recipe recipe = Recipe.read(recipeBytes);
        return Description.of("executable", recipe.filter.label(), recipe.continues);
    }
}
