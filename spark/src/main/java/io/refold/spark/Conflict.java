package io.refold.spark;

import java.io.IOException;

/** The files are not as they should be, and trying again will not change that. */
final class Conflict extends IOException {
    private static final long serialVersionUID = 1;

    Conflict(String message) {
        super(message);
    }
}
