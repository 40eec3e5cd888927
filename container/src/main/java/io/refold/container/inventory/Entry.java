package io.refold.container.inventory;

import io.refold.container.transform.Description;
import java.util.ArrayList;
import java.util.List;

/** A stream in a listing. It grows while later steps continue it. */
public final class Entry {
    final Description description;
    final List<Entry> children = new ArrayList<>(0);
    long position;
    long length;
    long payloadLength;
    long codedLength;
    String reason = "";

    Entry(Description description, long position) {
        this.description = description;
        this.position = position;
    }

    public Description description() {
        return description;
    }

    /** Returns where it begins in its parent's payload, or in the file. */
    public long offset() {
        return position;
    }

    public long length() {
        return length;
    }

    public long payloadLength() {
        return payloadLength;
    }

    public long codedLength() {
        return codedLength;
    }

    /** Returns why it was left alone, or nothing if it was not. */
    public String reason() {
        return reason;
    }

    public List<Entry> children() {
        return children;
    }
}
