package io.refold.container.format.jpeg.model;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.work.Cancellation;

/** Codes the coefficients of a stripe, knowing nothing of other stripes. Reusable, by one thread at a time. */
public interface StripeCodec {
    Slice encode(Stripe stripe, Quantiser[] quantisers, Cancellation cancellation);

    /** Fills an empty stripe and returns it. */
    Stripe decode(Slice coded, Stripe empty, Quantiser[] quantisers, Cancellation cancellation);
}
