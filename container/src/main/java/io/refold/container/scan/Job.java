package io.refold.container.scan;

/** The heavy half of making a step. It runs on any thread, and its result may depend on nothing but its inputs. */
public interface Job {
    Outcome run(Workbench bench);
}
