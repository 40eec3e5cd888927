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
        return length + description.covers();
    }

    public long payloadLength() {
        return payloadLength + description.covers();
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

    void addChild(Entry child) {
        if (children.isEmpty() || !children.get(children.size() - 1).adopt(child)) {
            children.add(child);
        }
    }

    /** Takes a later neighbour as a child, if it lies in the data that this header covers. */
    boolean adopt(Entry later) {
        long inside = later.position - (position + length);
        boolean covered = inside >= 0 && inside < description.covers();
        if (covered) {
            later.position = inside;
            addChild(later);
        }
        return covered;
    }
}
