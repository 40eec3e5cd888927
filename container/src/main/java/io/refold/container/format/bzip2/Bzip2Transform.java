package io.refold.container.format.bzip2;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * A block of bzip2, exactly as the reference encoder or Apache's port writes the payload. Blocks do not end on bytes, so a step begins
 * with the bits that the one before left over. The stream's own header and trailer are literals.
 */
public final class Bzip2Transform implements Transform {
    public static final Bzip2Transform INSTANCE = new Bzip2Transform();

    /** Flags in the recipe. */
    public static final int APACHE = 1;

    public static final int CONTINUES = 2;

    private Bzip2Transform() {}

    @Override
    public int id() {
        return 85;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        boolean apache = (flags(recipe) & APACHE) != 0;
        int leading = recipe.get();
        int origin = recipe.getVarint(Bzip2Writer.MAX_BLOCK - 1);
        Slice text = parts.payload();
        if (leading == 0 || text.length() == 0) {
            throw Refusal.damaged("a bzip2 block is incomplete");
        }
        FixedSink sink = new FixedSink(output);
        Bzip2Writer writer = new Bzip2Writer(sink);
        // The highest bit only marks how many follow it.
        int leadingBits = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(leading);
        writer.put(leading - (1L << leadingBits), leadingBits);
        parts.jobMemory().with(Bzip2Writer.memory(text.length()), () -> {
            writer.putBlock(text, origin, apache, parts.cancellation()::check);
            return output;
        });
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        int flags = flags(new ByteSource(recipe));
        return Description.of("bzip2", (flags & APACHE) == 0 ? "" : "apache", (flags & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(APACHE | CONTINUES, "form of bzip2 block");
    }
}
