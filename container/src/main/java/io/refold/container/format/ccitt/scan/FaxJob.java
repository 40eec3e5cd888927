package io.refold.container.format.ccitt.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.ccitt.CcittTransform;
import io.refold.container.format.ccitt.FaxModel;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.core.coder.ArithmeticCoder;

/** Codes where so many bytes of fax data depart from what the model would write for their rows. */
record FaxJob(byte[] recipe, int width, int length, byte[] script, Slice rows, boolean goesOn) implements Job {
    @Override
    public Outcome run(Workbench bench) {
        ArithmeticCoder coder = ArithmeticCoder.encoder();
        new FaxModel(coder, script, width, new byte[length], bench.cancellation()).code(rows, goesOn);
        return Outcome.unfolded(CcittTransform.INSTANCE, recipe, coder.finish());
    }

    @Override
    public long memory() {
        return script.length;
    }
}
