package io.refold.container.format.jpeg;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.ScanWriter;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.work.Cancellation;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** A loop for several threads: they decode stripes side by side, and take turns to spell them in order. */
final class StripeDecoder implements Runnable {
    private final Stripes stripes;
    private final List<Slice> coded;
    private final List<ScanWriter> writers;
    private final Cancellation cancellation;
    private final AtomicInteger taken = new AtomicInteger();
    private int written;
    /** The first stripe that failed. Earlier ones go on, so the error does not depend on the threads. */
    private int failed = Integer.MAX_VALUE;

    StripeDecoder(Stripes stripes, List<Slice> coded, List<ScanWriter> writers, Cancellation cancellation) {
        this.stripes = stripes;
        this.coded = coded;
        this.writers = writers;
        this.cancellation = cancellation;
    }

    @Override
    public void run() {
        for (int index = taken.getAndIncrement(); index < coded.size(); index = taken.getAndIncrement()) {
            boolean spelled = false;
            try {
                spelled = decode(index);
            } finally {
                endTurn(index, spelled);
            }
        }
    }

    private boolean decode(int index) {
        Stripe stripe = stripes.decode(index, coded.get(index), cancellation);
        if (!awaitTurn(index)) {
            return false;
        }
        for (ScanWriter writer : writers) {
            writer.walk(stripe, cancellation);
        }
        return true;
    }

    /** Waits only for threads that are running, since no other has taken a stripe. */
    private synchronized boolean awaitTurn(int index) {
        try {
            while (written < index && failed > index) {
                wait();
            }
            return failed > index;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private synchronized void endTurn(int index, boolean spelled) {
        if (spelled) {
            written++;
        } else {
            failed = Math.min(failed, index);
            taken.set(coded.size());
        }
        notifyAll();
    }
}
