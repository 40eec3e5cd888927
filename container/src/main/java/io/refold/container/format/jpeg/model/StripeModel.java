package io.refold.container.format.jpeg.model;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/** Codes a stripe a component at a time, with odds for each bit that several contexts agree on. */
public final class StripeModel implements StripeCodec {
    private static final int BLOCKS_PER_CHECK = 256;

    private final AcModel ac;
    private final DcModel dc = new DcModel();
    private final @Nullable Network network;

    private StripeModel(AcModel ac, @Nullable Network network) {
        this.ac = ac;
        this.network = network;
    }

    public static StripeModel adaptive() {
        return new StripeModel(new AdaptiveModel(), null);
    }

    public static StripeModel strong() {
        return new StripeModel(new StrongModel(null), null);
    }

    public static StripeModel withNetwork() {
        Network network = new Network();
        return new StripeModel(new StrongModel(network), network);
    }

    @Override
    public Slice encode(Stripe stripe, Quantiser[] quantisers, Cancellation cancellation) {
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        code(coder, stripe, quantisers, cancellation);
        return Slice.of(coder.finish());
    }

    @Override
    public Stripe decode(Slice coded, Stripe empty, Quantiser[] quantisers, Cancellation cancellation) {
        code(ArithmeticCoder.decoder(coded.array(), coded.offset(), coded.length()), empty, quantisers, cancellation);
        return empty;
    }

    private void code(ArithmeticCoder coder, Stripe stripe, Quantiser[] quantisers, Cancellation cancellation) {
        short[] previousErrors = new short[1];
        if (network != null) {
            network.reset();
        }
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
                    if (x % BLOCKS_PER_CHECK == 0) {
                        cancellation.check();
                    }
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
