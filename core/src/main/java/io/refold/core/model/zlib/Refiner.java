package io.refold.core.model.zlib;

import io.refold.core.model.zlib.RankedChains.Grain;

/**
 * Chooses the {@link Grain} of a {@link RacingSearch}'s chains from how long its walks have been. Every grain gives the
 * same matches, so nothing here is part of the format: it decides only the speed.
 */
final class Refiner {
    /** Finer chains are filled once the walks have taken this many steps more than the present ones should. */
    private static final int REFINING_STEPS = 20_000;
    /** The steps per byte above which chains of four bytes pay, and above which wide ones do. */
    private static final int STEPS_FOR_FINE = 1;

    private static final int STEPS_FOR_WIDE = 3;

    private final RankedChains chains;
    private final int shortest;
    private final int encoderVisits;
    private boolean givenUp;
    private long surplus;
    private int countedUpTo;

    /** Fine chains will cover the {@code shortest} match that they have to find. */
    Refiner(RankedChains chains, int shortest, int encoderVisits) {
        this.chains = chains;
        this.shortest = shortest;
        this.encoderVisits = encoderVisits;
    }

    /** Learns the steps taken since the last call, and may restart the chains. */
    void weigh(int position, int steps) {
        int passed = position - countedUpTo;
        countedUpTo = position;
        boolean fine = chains.width() >= shortest;
        surplus = Math.max(0, surplus + steps - (long) (fine ? STEPS_FOR_WIDE : STEPS_FOR_FINE) * passed);
        if (chains.refined() && steps > 2L * encoderVisits * passed) {
            // Only collisions, which ranks do not limit, can make this slower than the encoder's own walk.
            chains.restart(Grain.ENCODER, shortest);
            givenUp = true;
        } else if (!givenUp && !chains.hasWide() && surplus > REFINING_STEPS) {
            chains.restart(fine ? Grain.WIDE : Grain.FINE, shortest);
            surplus = 0;
        }
    }
}
