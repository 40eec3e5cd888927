package io.refold.cli.job;

import io.refold.BaseException;
import io.refold.DamagedInputException;
import io.refold.LimitExceededException;
import io.refold.NewerFormatException;
import io.refold.NotRefoldException;
import io.refold.TruncatedInputException;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.args.Mode;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Input;
import io.refold.cli.files.Names;

/** Says why a file failed, and which option might help. */
final class Advice {
    private Advice() {}

    static String explain(Arguments arguments, Input input, Throwable failure) {
        if (failure instanceof LimitExceededException limit
                && limit.memoryNeeded().isPresent()) {
            return "needs more memory; try -M "
                    + MemoryLimit.leaving(limit.memoryNeeded().getAsLong());
        }
        String reason = Failure.reason(failure);
        if (failure instanceof OutOfMemoryError && arguments.memory() != null) {
            return reason + "; raise -M";
        } else if (failure instanceof BaseException base) {
            return reason + Failure.advice(base);
        } else if (failure instanceof DamagedInputException || failure instanceof TruncatedInputException) {
            return reason
                    + switch (arguments.mode()) {
                        case REPAIR -> "; try --salvage";
                        case SALVAGE, CHECK, ESTIMATE -> "";
                        default -> "; try --repair, or else --salvage";
                    };
        } else if (arguments.mode() != Mode.RESTORE && arguments.mode() != Mode.TEST && !arguments.has(Flag.PARITY)) {
            return reason;
        }
        // Damage to the first five bytes looks like these.
        boolean odd = failure instanceof NewerFormatException
                || (failure instanceof NotRefoldException && input.name().endsWith(Names.SUFFIX));
        return odd ? reason + "; if it may be damaged, try --repair" : reason;
    }
}
