package io.refold.container.scan;

/** The heavy half of making a step. It runs on any thread, and its result may depend on nothing but its inputs. */
public interface Job {
    Outcome run(Workbench bench);

    /** Returns what this keeps alive while it waits to run, if that can be much more than its step's bytes. */
    default long memory() {
        return 0;
    }
}
