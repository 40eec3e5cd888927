package io.refold.bench.support;

/** What a command took: wall time, the time of all cores together, and peak resident memory. */
public record Cost(double seconds, double cpuSeconds, double peakMib) {
    public static final Cost NONE = new Cost(0, 0, 0);

    /** Returns the cost of running one after the other. */
    public Cost then(Cost next) {
        return new Cost(seconds + next.seconds, cpuSeconds + next.cpuSeconds, Math.max(peakMib, next.peakMib));
    }
}
