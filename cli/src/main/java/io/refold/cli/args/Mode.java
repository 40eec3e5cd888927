package io.refold.cli.args;

/** What is done with each file. */
public enum Mode {
    PACK("Packing"),
    RESTORE("Restoring"),
    TEST("Testing"),
    REPAIR("Repairing"),
    SALVAGE("Salvaging"),
    ARCHIVE("Archiving"),
    EXTRACT("Extracting"),
    COMPARE("Comparing"),
    CHECK("Checking"),
    ESTIMATE("Sampling"),
    LIST("Reading");

    private final String activity;

    Mode(String activity) {
        this.activity = activity;
    }

    /** Returns the progress bar's label. */
    public String activity() {
        return activity;
    }

    /** Tells whether it only tries packing, to say what that would save. */
    public boolean isTrial() {
        return this == CHECK || this == ESTIMATE;
    }
}
