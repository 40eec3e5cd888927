package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.Table;

/** Finds the width, byte order and alignment under which a stretch's numbers differ least from record to record. */
final class Layouts {
    private static final int STRIPS = 8;
    private static final int STRIP_RECORDS = 8;
    private static final int MIN_STRIP = 128;

    /** A stretch from its first whole number to its last, and how they lie. */
    record Layout(Slice numbers, Table table) {}

    private Layout best;
    private double bestCost = Double.MAX_VALUE;

    private Layouts(Slice bytes) {
        best = new Layout(bytes, new Table(1, false, 1, 1));
    }

    static Layout find(Periods.Stretch stretch) {
        Layouts search = new Layouts(stretch.bytes());
        int period = stretch.period();
        for (int width = 1; width <= Long.BYTES; width *= 2) {
            int fields = Math.max(period / width, 1);
            if ((period % width == 0 || width % period == 0) && fields <= Table.MAX_FIELDS) {
                for (int form = 0; form < (width == 1 ? 1 : 2 * width); form++) {
                    Slice rest = stretch.bytes().from(form >> 1);
                    search.weigh(rest.slice(0, rest.length() & -width), new Table(width, (form & 1) != 0, fields, 0));
                }
            }
        }
        return search.best;
    }

    /** Returns a known layout with the fields predicted whose differences are smaller than their numbers. */
    static Table predicting(Slice numbers, Table layout) {
        Layouts search = new Layouts(numbers);
        search.weigh(numbers, layout);
        return search.bestCost == Double.MAX_VALUE ? layout : search.best.table();
    }

    /** Estimates a number's cost in half bits: its digits, and a little for saying how many there are. */
    static int halfBits(long number) {
        int digits = Long.SIZE - Long.numberOfLeadingZeros(number);
        return digits == 0 ? 2 : (2 * digits) + 3;
    }

    private void weigh(Slice numbers, Table table) {
        int width = table.width();
        int record = table.fields() * width;
        int records = numbers.length() / record;
        int stripRecords = Math.max(STRIP_RECORDS, MIN_STRIP / record);
        long mask = -1L >>> (Long.SIZE - (Byte.SIZE * width));
        long predicted = 0;
        long cost = 0;
        int sampled = 0;
        for (int field = 0; field < table.fields(); field++) {
            int plain = 0;
            int differences = 0;
            for (int strip = 0; strip < STRIPS; strip++) {
                int first = 1 + (records / STRIPS * strip);
                for (int row = first; row < Math.min(first + stripRecords, records); row++, sampled += width) {
                    int at = numbers.offset() + (row * record) + (field * width);
                    plain += halfBits(table.get(numbers.array(), at) & mask);
                    differences += halfBits(table.residue(numbers.array(), numbers.offset(), at));
                }
            }
            predicted |= differences <= plain ? 1L << field : 0;
            cost += Math.min(plain, differences);
        }
        if (sampled > 0 && cost / (double) sampled < bestCost) {
            bestCost = cost / (double) sampled;
            best = new Layout(numbers, new Table(width, table.bigEndian(), table.fields(), predicted));
        }
    }
}
