package io.refold.container.format.pdf.page;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * The operators that draw a page. The payload keeps the words and operators, which repeat, and the numbers between them,
 * which would break every match, go elsewhere.
 */
public enum PageTransform implements Transform {
    /** The numbers are in the recipe, and the payload is as the context mixer knows it. */
    IN_RECIPE(39),

    /** The numbers of each axis are in a column, and so are the selectors of drawings. */
    IN_COLUMNS(48);

    private final int id;

    PageTransform(int id) {
        this.id = id;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public boolean readsColumns() {
        return this == IN_COLUMNS;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        new PageExpander(parts, readsColumns(), output).expand();
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf-page", "", false);
    }
}
