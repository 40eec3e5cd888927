package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.scan.ArrayJob;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plain text of a Parquet page: its levels, and then its values in pieces. Without the schema their type is a
 * guess, and a wrong one costs only room. What it cannot tell, it leaves to the scanner.
 */
final class ValuesReader implements Reader {
    /** Fewer bytes do not pay for a step. */
    private static final int SHORTEST = 100;

    private static final int MAX_LEVEL_BITS = 5;

    /** Writers pad the last run of packed numbers, DuckDB to 256. */
    private static final int MAX_PADDING = 256;

    /** Strings that average more are documents, in which the scanner may find something. */
    private static final int DOCUMENT = 4 << 10;

    private final PageHeader page;
    private int left;

    /** How many values are not null. */
    private long count;

    /** Finds the next piece among some bytes, once the type is known. */
    private @Nullable Function<Slice, Piece> pieces;

    private record Piece(int length, Job job) {}

    ValuesReader(PageHeader page, int length) {
        this.page = page;
        left = length;
        count = page.count();
    }

    @Override
    public Progress read(Layer layer) {
        int most = Math.min(layer.settings().segmentSize(), NumbersTransform.MAX_LENGTH);
        if (layer.shouldWaitFor(Math.min(left, most))) {
            return Progress.STARVED;
        }
        long before = layer.offset();
        if (pieces == null) {
            // One set of levels says where lists begin, and the next which values are null. Either may be absent.
            if (page.startsWithLevels() && readLevels(layer)) {
                readLevels(layer);
            }
            pieces = guessType(layer, next(layer, most));
        }
        if (pieces != null) {
            take(layer, pieces.apply(next(layer, most)));
        }
        return pieces != null && left > 0 && layer.offset() > before ? Progress.AGAIN : Progress.DONE;
    }

    /** Levels are runs after their length, and it takes the right number of bits to end there with the right count. */
    private boolean readLevels(Layer layer) {
        Slice bytes = next(layer, Integer.MAX_VALUE);
        int length = bytes.length() < Integer.BYTES ? 0 : Bytes.intLe(bytes.array(), bytes.offset());
        for (int bits = 1; bits <= MAX_LEVEL_BITS && length > 0 && length <= bytes.length() - Integer.BYTES; bits++) {
            ParquetRuns runs = ParquetRuns.measure(bytes.slice(Integer.BYTES, length), bits);
            long padding = runs.count() - page.count();
            if (runs.bytes().length() == length && padding >= 0 && padding < MAX_PADDING) {
                count = countHighest(runs);
                skip(layer, Integer.BYTES);
                take(layer, new Piece(length, new IndicesJob(runs)));
                return true;
            }
        }
        return false;
    }

    /** A value is there where its level is the highest. */
    private long countHighest(ParquetRuns levels) {
        long[] counts = new long[1 << MAX_LEVEL_BITS];
        long[] unseen = {page.count()};
        levels.visit((level, times) -> {
            long real = Math.min(times, unseen[0]);
            counts[(int) level] += real;
            unseen[0] -= real;
        });
        return Arrays.stream(counts).reduce(0, (lower, higher) -> higher > 0 ? higher : lower);
    }

    private @Nullable Function<Slice, Piece> guessType(Layer layer, Slice start) {
        if (start.length() < SHORTEST || count == 0) {
            return null;
        } else if (page.encoding() == PageHeader.PLAIN_DICTIONARY || page.encoding() == PageHeader.RLE_DICTIONARY) {
            int bits = start.array()[start.offset()];
            skip(layer, 1);
            return bits < 1 || bits > Integer.SIZE ? null : bytes -> indices(bytes, bits);
        } else if (page.encoding() != PageHeader.PLAIN || left / count > DOCUMENT) {
            return null;
        }
        // Each string takes four bytes and more, which tells them from integers that are mostly zero.
        int strings = left > Integer.BYTES * count ? StringsJob.measure(start) : 0;
        if (strings == left || (strings > start.length() / 2 && left != Long.BYTES * count)) {
            return ValuesReader::strings;
        }
        int size = (int) (left / count);
        return size * count != left || size > ArrayJob.MAX_SIZE ? null : bytes -> array(bytes, size);
    }

    private static Piece indices(Slice bytes, int bits) {
        ParquetRuns runs = ParquetRuns.measure(bytes, bits);
        return new Piece(runs.bytes().length(), new IndicesJob(runs));
    }

    private static Piece strings(Slice bytes) {
        int length = StringsJob.measure(bytes);
        return new Piece(length, new StringsJob(bytes.slice(0, length)));
    }

    private static Piece array(Slice bytes, int size) {
        int length = bytes.length() / size * size;
        return new Piece(length, new ArrayJob(bytes.slice(0, length), size));
    }

    private void take(Layer layer, Piece piece) {
        if (piece.length < SHORTEST) {
            skip(layer, piece.length);
        } else {
            layer.emit(piece.length, piece.job);
            left -= piece.length;
        }
    }

    private void skip(Layer layer, int length) {
        layer.literal(length);
        left -= length;
    }

    private Slice next(Layer layer, int most) {
        return layer.peek(0, Math.min(Math.min(left, most), layer.available()));
    }
}
