package io.refold.spark;

/** What the job does with each file of the source tree. */
enum Action {
    PACK,
    RESTORE,
    /** Restores a packed file and discards the result. */
    CHECK,
    /** Compares an original with what its packed file restores to. */
    COMPARE;

    boolean readsPacked() {
        return this == RESTORE || this == CHECK;
    }

    boolean writes() {
        return this == PACK || this == RESTORE;
    }

    /** Returns the name of a source file's counterpart in the target tree. */
    String targetName(String name) {
        return readsPacked() ? name.substring(0, name.length() - Settings.SUFFIX.length()) : name + Settings.SUFFIX;
    }
}
