package io.refold.cli.args;

/** What is done with each file. */
public enum Mode {
    PACK("Packing"),
    RESTORE("Restoring"),
    TEST("Testing"),
    SALVAGE("Salvaging"),
    CHECK("Checking"),
    LIST("Reading");

    private final String activity;

    Mode(String activity) {
        this.activity = activity;
    }

    /** Returns the progress bar's label. */
    public String activity() {
        return activity;
    }
}
