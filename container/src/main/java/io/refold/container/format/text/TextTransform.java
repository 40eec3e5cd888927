package io.refold.container.format.text;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Bytes spelt as lines of text. The recipe is a byte of flags, then the {@link Lines}. */
public final class TextTransform implements Transform {
    public static final TextTransform BASE64 = new TextTransform(35, Radix.BASE64);
    public static final TextTransform ASCII85 = new TextTransform(36, Radix.ASCII85);
    public static final TextTransform HEX = new TextTransform(37, Radix.HEX);

    /** Base64 with a {@link Spelling}, which comes after the flags. */
    public static final TextTransform RESPELT = new TextTransform(53, Radix.BASE64);

    /** Flag: the radix's second variant. */
    public static final int VARIANT = 1;

    /** Flag: the step carries on the previous one. */
    public static final int CONTINUES = 2;

    private final int id;
    private final Radix radix;

    private TextTransform(int id, Radix radix) {
        this.id = id;
        this.radix = radix;
    }

    public static TextTransform of(Radix radix) {
        return radix == Radix.BASE64 ? BASE64 : radix == Radix.ASCII85 ? ASCII85 : HEX;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        boolean variant = (recipe.getVariant(VARIANT | CONTINUES, "text encoding flags") & VARIANT) != 0;
        // No digit stands for more than four bytes. Checking first keeps a short step from spelling a long payload.
        if (parts.payload().length() > 4L * output.length) {
            throw Refusal.damaged("a step makes more bytes than it says");
        }
        FixedSink sink = new FixedSink(output);
        Spelling spelling = id == RESPELT.id ? Spelling.read(recipe) : null;
        Lines.read(recipe).lay(radix.spell(parts.payload(), variant), spelling, sink);
        sink.requireFull();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of(radix.format(), "", (new ByteSource(recipe).get() & CONTINUES) != 0);
    }
}
