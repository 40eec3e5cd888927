package io.refold.container.format.numbers;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.transform.Walk;

/**
 * An array as HDF5's shuffle filter leaves it: the first byte of each number, then the second of each, and so on. Its
 * tables hold whole numbers again, which can be predicted.
 */
public final class ShuffleTransform implements Transform {
    public static final ShuffleTransform INSTANCE = new ShuffleTransform();

    private ShuffleTransform() {}

    @Override
    public int id() {
        return 84;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int size = 1 << recipe.getVariant(3, "size of shuffled numbers");
        Walk.require(output.length % size == 0);
        parts.jobMemory().with(output.length, () -> {
            byte[] numbers = new byte[output.length];
            NumbersTransform.fill(recipe, parts, numbers);
            for (int plane = 0, to = 0; plane < size; plane++) {
                parts.cancellation().check();
                for (int from = plane; from < numbers.length; from += size) {
                    output[to++] = numbers[from];
                }
            }
            return output;
        });
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("numbers", "shuffled", false);
    }
}
