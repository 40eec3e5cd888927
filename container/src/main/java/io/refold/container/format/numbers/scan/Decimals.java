package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.DecimalsTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags.DatasetTags;
import org.jspecify.annotations.Nullable;

/** Little-endian floating-point numbers as the digits and nudges of {@link DecimalsTransform}. */
final class Decimals {
    private static final int SAMPLES = 64;

    /** What a decimal place adds to a number, in thirds of a bit. */
    private static final int PLACE_COST = 10;

    private final Slice numbers;
    private final Table layout;
    private final int width;
    private final int places;
    private final double scale;
    private final ColumnSink columns = new ColumnSink();
    private long least = Long.MAX_VALUE;

    private Decimals(Slice numbers, int width, int places) {
        this.numbers = numbers;
        this.width = width;
        this.places = places;
        layout = new Table(width, false, 1, 1);
        scale = DecimalsTransform.scale(places);
    }

    /** Returns a step if these are decimals, and cost less than {@code toBeat} as such. */
    static @Nullable Outcome step(Slice numbers, int width, long toBeat, Workbench bench) {
        Decimals best = null;
        int bestSaving = 0;
        for (int places = 0; places <= DecimalsTransform.MAX_PLACES; places++) {
            Decimals candidate = new Decimals(numbers, width, places);
            int saving = candidate.saving();
            if (saving > bestSaving) {
                best = candidate;
                bestSaving = saving;
            }
        }
        return best == null ? null : best.step(toBeat, bench);
    }

    /** Estimates from a sample, in thirds of a bit, what the digits save. Zeros fit anything, and integers pass for them. */
    private int saving() {
        int count = numbers.length() / width;
        int hits = 0;
        int tried = 0;
        for (int i = 0; i < SAMPLES; i++) {
            long bits = get((int) ((long) count * i / SAMPLES) * width);
            if (bits != 0) {
                long digits = digits(bits);
                hits += digits != 0 && Math.abs(nudge(bits, digits)) <= 1 ? 1 : 0;
                tried++;
            }
        }
        return 2 * hits < tried ? 0 : (3 * Byte.SIZE * width * hits) - (PLACE_COST * places * tried);
    }

    private @Nullable Outcome step(long toBeat, Workbench bench) {
        Split split = Split.ofArray(Slice.of(convert()), layout, bench);
        if (split.cost() + Split.costOf(columns.of(DatasetTags.NUDGES).slice()) >= toBeat) {
            return null;
        }
        ByteSink recipe = new ByteSink().put(width / Double.BYTES).put(places).putSigned(least);
        return split.step(DecimalsTransform.INSTANCE, recipe, columns);
    }

    /** Writes the nudges, and returns the digits less the least, which keeps signs out of the upper planes. */
    private byte[] convert() {
        byte[] table = new byte[numbers.length()];
        ByteSink nudges = columns.of(DatasetTags.NUDGES);
        long kept = digits(get(0));
        for (int at = 0; at < table.length; at += width) {
            long bits = get(at);
            long digits = digits(bits);
            int nudge = nudge(bits, digits);
            nudges.put(nudge);
            if (nudge == DecimalsTransform.SPELT_OUT) {
                nudges.put(numbers.array(), numbers.offset() + at, width);
            } else {
                kept = digits;
            }
            layout.put(table, at, kept);
            least = Math.min(least, kept);
        }
        for (int at = 0; at < table.length; at += width) {
            layout.put(table, at, layout.get(table, at) - least);
        }
        return table;
    }

    private long get(int at) {
        return layout.get(numbers.array(), numbers.offset() + at);
    }

    /** Returns the nearest digits, or 0 if they would be about as long as the mantissa, and so always fit. */
    private long digits(long bits) {
        boolean wide = width == Double.BYTES;
        double scaled = scale * (wide ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits));
        return Math.abs(scaled) < (wide ? 0x1p46 : 0x1p22) ? (long) Math.rint(scaled) : 0;
    }

    private int nudge(long bits, long digits) {
        long nudge = layout.signed(bits - DecimalsTransform.bits(digits, scale, width));
        return nudge == (byte) nudge ? (int) nudge : DecimalsTransform.SPELT_OUT;
    }
}
