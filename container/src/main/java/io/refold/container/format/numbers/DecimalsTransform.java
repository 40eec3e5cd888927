package io.refold.container.format.numbers;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Tags.DatasetTags;
import io.refold.container.transform.Transform;
import io.refold.container.transform.Walk;

/**
 * Floating-point numbers that began as decimals, such as prices. Their bits look like noise, but their digits make a
 * table of small integers. A <i>nudge</i> for each mends its last bits, or says that it is spelt out.
 */
public final class DecimalsTransform implements Transform {
    public static final DecimalsTransform INSTANCE = new DecimalsTransform();

    /** The nudge after which the number itself follows. */
    public static final int SPELT_OUT = Byte.MIN_VALUE;

    public static final int MAX_PLACES = 18;

    private DecimalsTransform() {}

    @Override
    public int id() {
        return 83;
    }

    @Override
    public boolean readsColumns() {
        return true;
    }

    /** Returns ten to a power, which a double holds exactly. */
    public static double scale(int places) {
        long scale = 1;
        for (int i = 0; i < places; i++) {
            scale *= 10;
        }
        return (double) scale;
    }

    /** Returns the bits of a quotient. IEEE 754 fixes each of these roundings, and so does Java on every platform. */
    public static long bits(long digits, double scale, int width) {
        double quotient = (double) digits / scale;
        return width == Double.BYTES ? Double.doubleToRawLongBits(quotient) : Float.floatToRawIntBits((float) quotient);
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        int width = Float.BYTES << recipe.getVariant(1, "form of decimal");
        double scale = scale(recipe.getVarint(MAX_PLACES));
        long least = recipe.getSigned();
        Walk.require(output.length % width == 0 && output.length <= NumbersTransform.MAX_LENGTH);
        NumbersTransform.fill(recipe, parts, output);
        Table layout = new Table(width, false, 1, 0);
        ByteSource nudges = parts.columns().of(DatasetTags.NUDGES);
        for (int at = 0; at < output.length; at += width) {
            int nudge = (byte) nudges.get();
            if (nudge == SPELT_OUT) {
                nudges.take(width).copyTo(output, at);
            } else {
                layout.put(output, at, bits(least + layout.get(output, at), scale, width) + nudge);
            }
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("numbers", "decimals", false);
    }
}
