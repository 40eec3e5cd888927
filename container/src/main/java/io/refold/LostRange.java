package io.refold;

import io.refold.container.seek.Salvager;
import java.util.OptionalLong;

/** Original bytes that {@link Refold#salvage} could not recover. Immutable. */
public final class LostRange {
    private final Salvager.Loss loss;

    LostRange(Salvager.Loss loss) {
        this.loss = loss;
    }

    /** {@return where the range begins in the original} */
    public long offset() {
        return loss.offset();
    }

    /** {@return its length, which is 0 if the damage hit only checks or the index, or nothing if it is unknown} */
    public OptionalLong length() {
        return loss.length() < 0 ? OptionalLong.empty() : OptionalLong.of(loss.length());
    }

    /** {@return what restoring ran into} */
    public RefoldException cause() {
        return RefoldException.of(loss.cause());
    }

    @Override
    public String toString() {
        return (loss.length() < 0 ? "everything" : loss.length() + " bytes") + " from byte " + offset();
    }
}
