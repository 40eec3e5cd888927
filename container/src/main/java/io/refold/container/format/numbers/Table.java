package io.refold.container.format.numbers;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Tags;

/**
 * How a run of numbers is laid out and predicted. A number is predicted from the same field of the record before, moved
 * towards other earlier numbers by weights. That covers differences, slopes and the rows of images alike. What is left
 * is split into planes: one for each byte of a number, field after field.
 *
 * @param width the bytes in a number: 1, 2, 4 or 8
 * @param fields the numbers in a record
 * @param predicted a bit for each field that is predicted
 * @param lags how many numbers back each further predictor lies
 * @param weights their weights, in 32nds
 */
public record Table(int width, boolean bigEndian, int fields, long predicted, int[] lags, int[] weights) {
    public static final int MAX_FIELDS = 62;
    public static final int WEIGHT_BITS = 5;
    private static final int MAX_LAGS = 8;

    public Table(int width, boolean bigEndian, int fields, long predicted) {
        this(width, bigEndian, fields, predicted, new int[0], new int[0]);
    }

    static Table read(ByteSource recipe) {
        int form = recipe.getVariant(7, "form of number");
        int fields = recipe.getVarint(MAX_FIELDS - 1) + 1;
        long predicted = recipe.getVarint();
        int[] lags = new int[recipe.getVarint(MAX_LAGS)];
        int[] weights = new int[lags.length];
        for (int i = 0; i < lags.length; i++) {
            lags[i] = recipe.getVarint(NumbersTransform.MAX_LENGTH);
            weights[i] = (byte) recipe.get();
            if (lags[i] == 0) {
                throw Refusal.damaged("a number is predicted from itself");
            }
        }
        return new Table(1 << (form >> 1), (form & 1) != 0, fields, predicted, lags, weights);
    }

    public void write(ByteSink recipe) {
        recipe.put((Integer.numberOfTrailingZeros(width) << 1) | (bigEndian ? 1 : 0))
                .put(fields - 1)
                .putVarint(predicted)
                .put(lags.length);
        for (int i = 0; i < lags.length; i++) {
            recipe.putVarint(lags[i]).put(weights[i]);
        }
    }

    /** Returns the tag of a plane's column. Plane 0 holds the lowest bytes. */
    public int tag(int plane) {
        return Tags.PLANES + width + plane;
    }

    /** Returns the number at an index of an array. Only its lowest {@code width} bytes mean anything. */
    public long get(byte[] bytes, int at) {
        return switch (width) {
            case 1 -> bytes[at];
            case 2 -> bigEndian ? Bytes.shortBe(bytes, at) : Bytes.shortLe(bytes, at);
            case 4 -> bigEndian ? Bytes.intBe(bytes, at) : Bytes.intLe(bytes, at);
            default -> bigEndian ? Long.reverseBytes(Bytes.longLe(bytes, at)) : Bytes.longLe(bytes, at);
        };
    }

    /** Reads the lowest {@code width} bytes as a signed number. */
    public long signed(long number) {
        int spare = Long.SIZE - (Byte.SIZE * width);
        return (number << spare) >> spare;
    }

    /** Returns what the planes hold for the number at an index, if its field is predicted. */
    public long residue(byte[] bytes, int start, int at) {
        long error = signed(get(bytes, at) - predict(bytes, start, at));
        return (error << 1) ^ (error >> 63);
    }

    /** Splits the whole numbers of a slice into planes, which lie one after another. */
    public byte[] split(Slice numbers) {
        byte[] bytes = numbers.array();
        int count = numbers.length() / width;
        byte[] planes = new byte[count * width];
        int index = 0;
        for (int field = 0; field < fields; field++) {
            boolean predicts = ((predicted >>> field) & 1) != 0;
            for (int number = field; number < count; number += fields, index++) {
                int at = numbers.offset() + (number * width);
                long value = predicts ? residue(bytes, numbers.offset(), at) : get(bytes, at);
                for (int to = index; to < planes.length; to += count, value >>>= Byte.SIZE) {
                    planes[to] = (byte) value;
                }
            }
        }
        return planes;
    }

    /** Undoes {@link #split}: first the planes go back to their places, and then the predictions are added in order. */
    void join(Slice[] planes, byte[] bytes, int start) {
        int count = planes[0].length();
        int end = start + (count * width);
        for (int plane = 0; plane < width; plane++) {
            byte[] source = planes[plane].array();
            int from = planes[plane].offset();
            int first = start + (bigEndian ? width - 1 - plane : plane);
            for (int field = 0; field < fields; field++) {
                for (int at = first + (field * width); at < end; at += fields * width) {
                    bytes[at] = source[from++];
                }
            }
        }
        long mask = -1L >>> (Long.SIZE - (Byte.SIZE * width));
        for (int at = start, field = 0; at < end && predicted != 0; at += width) {
            if (((predicted >>> field) & 1) != 0) {
                long residue = get(bytes, at) & mask;
                put(bytes, at, predict(bytes, start, at) + ((residue >>> 1) ^ -(residue & 1)));
            }
            field = field + 1 == fields ? 0 : field + 1;
        }
    }

    private long predict(byte[] bytes, int start, int at) {
        if (at - start < fields * width) {
            return 0;
        }
        long previous = get(bytes, at - (fields * width));
        long pull = 1 << (WEIGHT_BITS - 1);
        for (int i = 0; i < lags.length; i++) {
            int other = at - (lags[i] * width);
            if (other >= start) {
                pull += weights[i] * signed(get(bytes, other) - previous);
            }
        }
        return previous + (pull >> WEIGHT_BITS);
    }

    /** Writes the lowest {@code width} bytes of a number. */
    public void put(byte[] bytes, int at, long number) {
        for (int i = 0; i < width; i++) {
            bytes[at + (bigEndian ? width - 1 - i : i)] = (byte) (number >>> (Byte.SIZE * i));
        }
    }
}
