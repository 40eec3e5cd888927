package io.refold.container.format.ccitt;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/** Rows in the fax codings of Group 3 and Group 4. The payload is their pixels. */
public final class CcittTransform implements Transform {
    public static final CcittTransform INSTANCE = new CcittTransform();
    public static final String FORMAT = "ccitt";

    /** Keeps a row within a step's history, and the lists of its changes within a megabyte. */
    public static final int MAX_WIDTH = 1 << 17;

    private static final int CONTINUES = 1;
    private static final int LOW_BIT_FIRST = 2;

    private CcittTransform() {}

    public static byte[] recipe(boolean continues, boolean lowBitFirst, int width) {
        return new ByteSink(4)
                .put((continues ? CONTINUES : 0) | (lowBitFirst ? LOW_BIT_FIRST : 0))
                .putVarint(width)
                .toArray();
    }

    /** Turns each byte's bits round. */
    public static void mirror(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> (Integer.SIZE - Byte.SIZE));
        }
    }

    @Override
    public int id() {
        return 16;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int flags = flags(recipe);
        int width = recipe.getVarint(MAX_WIDTH);
        Slice rows = parts.payload();
        if (width == 0
                || rows.length() == 0
                || rows.length() % FaxModel.rowLength(width) != 0
                || recipe.remaining() > 0) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        Slice coded = parts.coded();
        ArithmeticCoder coder = ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length());
        Arrays.fill(output, (byte) 0);
        new FaxModel(coder, new byte[0], width, output, parts.cancellation())
                .code(rows, parts.history() >= FaxModel.rowLength(width));
        if ((flags & LOW_BIT_FIRST) != 0) {
            mirror(output);
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.corrected(FORMAT, "", (flags(new ByteSource(recipe)) & CONTINUES) != 0);
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(CONTINUES | LOW_BIT_FIRST, "kind of fax coding");
    }
}
