package io.refold.container.format.ole;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.BitSet;

/**
 * An OLE compound file whose streams have been made whole. The payload is the same bytes in another order: first the
 * pieces that the recipe lists, and then all the rest. So restoring knows nothing of sectors or records.
 */
public final class OleTransform implements Transform {
    public static final OleTransform INSTANCE = new OleTransform();

    private OleTransform() {}

    @Override
    public int id() {
        return 57;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        ByteSource payload = new ByteSource(parts.payload());
        if (payload.remaining() != output.length) {
            throw Refusal.damaged("an OLE file has the wrong length");
        }
        BitSet filled = new BitSet(output.length);
        for (int end = 0; recipe.remaining() > 0; ) {
            long start = end + recipe.getSigned();
            int length = 1 + recipe.getVarint(payload.remaining() - 1);
            if (start < 0
                    || start > output.length - length
                    || !filled.get((int) start, (int) start + length).isEmpty()) {
                throw Refusal.damaged("a piece of an OLE file is out of place");
            }
            end = (int) start + length;
            filled.set((int) start, end);
            payload.take(length).copyTo(output, (int) start);
        }
        for (int start = filled.nextClearBit(0); start < output.length; ) {
            int next = filled.nextSetBit(start);
            int end = next < 0 ? output.length : next;
            payload.take(end - start).copyTo(output, start);
            start = filled.nextClearBit(end);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("ole", "", false);
    }
}
