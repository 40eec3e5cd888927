package io.refold.container.format.snappy;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Pool;
import java.util.function.Predicate;

/**
 * A Snappy stream, or a segment of one, exactly as its encoder writes the payload. The recipe is the {@link Lineage},
 * and in a first segment the bytes before the elements.
 */
public final class SnappyTransform implements Transform {
    public static final SnappyTransform INSTANCE = new SnappyTransform();

    private static final Pool<SnappyEncoder> ENCODERS = new Pool<>(SnappyEncoder::new);
    private static final Lineage[] LINEAGES = Lineage.values();

    private SnappyTransform() {}

    @Override
    public int id() {
        return 80;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        Lineage lineage = lineage(recipe);
        FixedSink sink = new FixedSink(output);
        sink.put(recipe.rest());
        encode(lineage, parts.payload(), elements -> {
            parts.cancellation().check();
            sink.put(elements);
            return true;
        });
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("snappy", lineage(new ByteSource(recipe)).title, recipe.length() == 1);
    }

    /** Runs {@link SnappyEncoder#encode} with tables that are reused. */
    public static boolean encode(Lineage lineage, Slice text, Predicate<Slice> taker) {
        SnappyEncoder encoder = ENCODERS.take();
        boolean taken = encoder.encode(lineage, text, taker);
        ENCODERS.give(encoder);
        return taken;
    }

    private static Lineage lineage(ByteSource recipe) {
        return LINEAGES[recipe.getVariant(LINEAGES.length - 1, "Snappy encoder")];
    }
}
