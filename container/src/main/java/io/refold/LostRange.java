package io.refold;

import io.refold.container.seek.Salvager;
import java.util.OptionalLong;

/** Damage that {@link Refold#salvage} found, and the original bytes that it cost. Immutable. */
public final class LostRange {
    private final Salvager.Loss loss;

    LostRange(Salvager.Loss loss) {
        this.loss = loss;
    }

    /** {@return where the range begins in the original} */
    public long offset() {
        return loss.offset();
    }

    /** {@return its length, which is 0 for a repair or if only checks or the index were hit, or nothing if unknown} */
    public OptionalLong length() {
        return loss.length() < 0 ? OptionalLong.empty() : OptionalLong.of(loss.length());
    }

    /** {@return whether this was one packed byte, at the offset of the {@link #cause}, and has been repaired} */
    public boolean isRepaired() {
        return loss.repaired();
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
