package io.refold.container.format.pdf.page;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * The operators that draw a page. The payload keeps the words and operators, which repeat, and the recipe takes the
 * numbers between them, which would break every match.
 */
public final class PageTransform implements Transform {
    public static final PageTransform INSTANCE = new PageTransform();

    private PageTransform() {}

    @Override
    public int id() {
        return 39;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        new PageExpander(parts.recipe(), parts.payload(), output).expand();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf-page", "", false);
    }
}
