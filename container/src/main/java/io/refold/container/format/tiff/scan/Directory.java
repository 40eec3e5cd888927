package io.refold.container.format.tiff.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Layer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One image's directory. Its fields may point anywhere, so {@link #reach} says how much of the file they need.
 *
 * <p>A field is kept only if all its values are at hand, so reading them needs no further checks. They are read from
 * the layer, and so only until its position moves.
 */
final class Directory {
    /** The bytes in a value of each type, or 0 if it is no unsigned integer. */
    private static final int[] TYPE_LENGTHS = {0, 1, 0, 2, 4, 0, 0, 1, 0, 0, 0, 0, 0, 4, 0, 0, 8, 0, 8};

    /** A longer list of strips or tiles would take too much memory. */
    private static final int MAX_VALUES = 1 << 18;

    private record Field(long place, int count, int valueLength) {
        long length() {
            return (long) count * valueLength;
        }
    }

    private final Layer layer;
    private final TiffFile file;
    private final Map<Tag, Field> fields = new HashMap<>();
    private final Map<Tag, Integer> numbers = new HashMap<>();
    private long reach;
    private long length;
    private long next;

    /** Reads as much as is at hand. Values that have been passed already are taken to be the previous directory's. */
    Directory(Layer layer, TiffFile file, long place, @Nullable Directory previous) {
        this.layer = layer;
        this.file = file;
        int word = file.wordLength();
        int countLength = word == Long.BYTES ? word : 2;
        int entryLength = 4 + 2 * word;
        if (!needs(place, countLength)) {
            return;
        }
        long end = place + countLength + Math.min(file.number(layer, place, countLength), 0xFFFF) * entryLength;
        if (!needs(place, end + word - place)) {
            return;
        }
        next = file.number(layer, end, word);
        for (long entry = place + countLength; entry < end; entry += entryLength) {
            Tag tag = Tag.of(file.number(layer, entry, 2));
            int type = (int) file.number(layer, entry + 2, 2);
            int valueLength = type < TYPE_LENGTHS.length ? TYPE_LENGTHS[type] : 0;
            long count = file.number(layer, entry + 4, word);
            if (tag != null && valueLength > 0 && count > 0 && count <= MAX_VALUES && !fields.containsKey(tag)) {
                long values =
                        count * valueLength > word ? file.number(layer, entry + 4 + word, word) : entry + 4 + word;
                Field field = new Field(values, (int) count, valueLength);
                if (needs(values, field.length())) {
                    fields.put(tag, field);
                    numbers.put(tag, (int) Math.min(value(tag, 0), Integer.MAX_VALUE));
                } else if (previous != null && previous.numbers.containsKey(tag)) {
                    numbers.put(tag, previous.number(tag, 0));
                }
            }
        }
    }

    /** Returns the place after the last byte that the directory needs, as far as that is known. */
    long reach() {
        return reach;
    }

    /** Returns the bytes in the directory and its values. */
    long length() {
        return length;
    }

    /** Returns the place of the next directory, or 0. */
    long next() {
        return next;
    }

    int count(Tag tag) {
        Field field = fields.get(tag);
        return field == null ? 0 : field.count;
    }

    long value(Tag tag, int index) {
        Field field = Objects.requireNonNull(fields.get(tag));
        return file.number(layer, field.place + (long) index * field.valueLength, field.valueLength);
    }

    /** Returns a field's first value. */
    int number(Tag tag, int otherwise) {
        return numbers.getOrDefault(tag, otherwise);
    }

    /** Returns a copy of a field's bytes. */
    Slice bytes(Tag tag) {
        Field field = fields.get(tag);
        return field == null
                ? Slice.EMPTY
                : Slice.of(layer.peek((int) file.distance(layer, field.place), (int) field.length())
                        .toArray());
    }

    private boolean needs(long place, long count) {
        reach = Math.max(reach, place + count);
        boolean there = file.has(layer, place, count);
        length += there ? count : 0;
        return there;
    }
}
