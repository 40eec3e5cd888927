package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.LosslessScan;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Rows of a lossless JPEG's scan. The payload is their samples. */
public final class LosslessTransform implements Transform {
    public static final LosslessTransform INSTANCE = new LosslessTransform();

    private LosslessTransform() {}

    public static byte[] recipe(boolean continues, int firstRow, int unfinished, LosslessScan scan) {
        ByteSink recipe = new ByteSink().put(continues ? 1 : 0).putVarint(firstRow);
        return scan.describe(recipe.put(unfinished - 1)).toArray();
    }

    @Override
    public int id() {
        return 25;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        continues(recipe);
        int firstRow = recipe.getVarint(0xFFFF);
        int unfinished = recipe.get() + 1;
        LosslessScan scan = LosslessScan.read(recipe);
        Slice rows = parts.payload();
        if (rows.length() == 0
                || rows.length() % scan.rowLength() != 0
                || (firstRow > 0 && parts.history() < scan.rowLength())) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        scan.write(rows, firstRow, unfinished, output, parts.cancellation());
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of(JpegTransform.FORMAT, "lossless", continues(new ByteSource(recipe)));
    }

    private static boolean continues(ByteSource recipe) {
        return recipe.getVariant(1, "kind of lossless JPEG") == 1;
    }
}
