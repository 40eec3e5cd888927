package io.refold.container.format.jpeg.model;

import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.core.coder.ArithmeticCoder;

/** Codes the coefficients of a stripe, a component at a time, knowing nothing of other stripes. Not thread-safe. */
public final class StripeModel {
    private final AcModel ac;
    private final DcModel dc = new DcModel();

    public StripeModel(boolean strong) {
        ac = strong ? new StrongModel() : new FastModel();
    }

    /** Encodes the stripe, or decodes into an empty one. */
    public void code(ArithmeticCoder coder, Stripe stripe, Quantiser[] quantisers) {
        short[] previousErrors = new short[1];
        for (int index = 0; index < stripe.planes().length; index++) {
            // Later components are much like the second, and carry on with what it has learnt.
            if (index < 2) {
                ac.reset();
                dc.reset();
            }
            Plane plane = stripe.planes()[index];
            quantisers[index].dropMissingBits(plane.coefficients());
            Neighbourhood at = new Neighbourhood(stripe.planes(), index, quantisers[index]);
            short[] errors = new short[plane.nonZero().length];
            for (int y = 0; y < stripe.rows() * plane.component().down(); y++) {
                at.startLine(y);
                for (int x = 0; x < plane.width(); x++) {
                    codeBlock(coder, at, x, previousErrors, errors);
                }
            }
            previousErrors = errors;
        }
        for (int index = 0; index < quantisers.length; index++) {
            quantisers[index].appendMissingBits(stripe.planes()[index].coefficients());
        }
    }

    private void codeBlock(ArithmeticCoder coder, Neighbourhood at, int x, short[] previousErrors, short[] errors) {
        at.startBlock(x);
        ac.code(coder, at);
        errors[at.block] = (short) dc.code(coder, at, previousErrors[at.previousBlock]);
    }
}
