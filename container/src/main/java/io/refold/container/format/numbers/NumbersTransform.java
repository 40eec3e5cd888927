package io.refold.container.format.numbers;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags;
import io.refold.container.transform.Transform;

/** Bytes among which there are {@link Table}s of numbers. The recipe says where those lie. */
public final class NumbersTransform implements Transform {
    public static final NumbersTransform INSTANCE = new NumbersTransform();

    /** No step or table is longer, so that one is joined well within the time that cancelling may take. */
    public static final int MAX_LENGTH = 2 << 20;

    private NumbersTransform() {}

    @Override
    public int id() {
        return 62;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        if (output.length > MAX_LENGTH) {
            throw Refusal.damaged("a table of numbers is too long");
        }
        fill(new ByteSource(parts.recipe()), parts, output);
    }

    /** Fills an array by the rest of a recipe. Other transforms get their numbers this way. */
    public static void fill(ByteSource recipe, Parts parts, byte[] output) {
        ByteSource between = parts.columns().of(Tags.BETWEEN_TABLES);
        int at = 0;
        while (recipe.remaining() > 0) {
            parts.cancellation().check();
            Slice gap = between.take(recipe.getVarint(output.length - at));
            gap.copyTo(output, at);
            at += gap.length();
            Table table = Table.read(recipe);
            int count = recipe.getVarint(Math.min(output.length - at, MAX_LENGTH) / table.width());
            Slice[] planes = new Slice[table.width()];
            for (int plane = 0; plane < planes.length; plane++) {
                planes[plane] = parts.columns().of(table.tag(plane)).take(count);
            }
            table.join(planes, output, at);
            at += count * table.width();
        }
        between.take(output.length - at).copyTo(output, at);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("numbers", "", false);
    }
}
