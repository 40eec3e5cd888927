package io.refold.fuzz.mutation;

/** What instrumented code calls. It is the one class that all copies of the product share. */
public final class Probes {
    static int[] hits = new int[0];
    static volatile boolean overdue;

    private Probes() {}

    public static void hit(int probe) {
        hits[probe]++;
    }

    public static void hitIfEqual(int left, int right, int probe) {
        if (left == right) {
            hits[probe]++;
        }
    }

    /** Called in every loop, since nothing else can stop a mutant that never ends. */
    public static void tick() {
        if (overdue) {
            throw new AssertionError("overdue");
        }
    }
}
