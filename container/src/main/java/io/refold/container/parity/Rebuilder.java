package io.refold.container.parity;

import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;

/** Compares a file with its parity, and works out the slices that differ from the others. */
final class Rebuilder {
    private final RecoverySet set;
    private final Shape shape;
    private final Region file;
    private final Shifts shifts;
    private final int[] intact;
    private final int[] lost;
    private final Equations equations;

    Rebuilder(RecoverySet set, Region file, Shifts shifts) throws IOException {
        this.set = set;
        this.file = file;
        this.shifts = shifts;
        shape = set.shape();
        boolean[] holds = new boolean[shape.slices()];
        shifts.startSlices(holds.length, shape.sliceSize(), slice -> holds[slice] = set.holds(file, slice));
        shifts.finish();
        intact = IntStream.range(0, holds.length).filter(slice -> holds[slice]).toArray();
        lost = IntStream.range(0, holds.length).filter(slice -> !holds[slice]).toArray();
        equations = new Equations(lost);
    }

    /** Tells whether the file is the very one that the parity was made of. */
    boolean matches() {
        return lost.length == 0 && file.length() == shape.length();
    }

    /** Says by how much the parity falls short. */
    String shortfall() {
        return lost.length + " of its " + shape.slices() + " slices are damaged, and the parity makes up for "
                + Math.min(set.recovery().size(), lost.length - 1);
    }

    /** Tells whether the parity suffices. Call it once, before {@link #rebuildLost}. */
    boolean solve() {
        if (lost.length > set.recovery().size()) {
            return false;
        }
        shifts.keep(Equations.memory(lost.length));
        return equations.solve(set.recovery().keySet(), shifts.cancellation());
    }

    void copyIntact(Region out) throws IOException {
        for (int slice : intact) {
            file.slice(shape, slice).copyTo(out.slice(shape, slice));
        }
    }

    void rebuildLost(Region out) throws IOException {
        if (lost.length == 0) {
            return;
        }
        shifts.startStripes(shape, (2 * WeightedSums.memoryPerByte(lost.length)) + 1, (offset, width) -> {
            WeightedSums remainders = remainders(offset, width);
            WeightedSums slices = WeightedSums.of(
                    lost.length, width, lost.length, remainders::read, equations::factor, shifts.cancellation());
            byte[] bytes = new byte[width];
            for (int i = 0; i < lost.length; i++) {
                slices.read(i, bytes);
                out.slice(shape, lost[i]).write(offset, Slice.of(bytes));
            }
        });
        shifts.finish();
    }

    /** Takes the intact slices out of the chosen recovery slices, which leaves sums of the lost ones alone. */
    private WeightedSums remainders(long offset, int width) throws IOException {
        int known = intact.length;
        WeightedSums.Terms terms =
                (term, into) -> (term < known ? file.slice(shape, intact[term]) : recoverySlice(term - known))
                        .read(offset, into, width);
        WeightedSums.Factors factors = (equation, term) -> term < known
                ? Galois.factor(intact[term], equations.exponent(equation))
                : (char) (term - known == equation ? 1 : 0);
        return WeightedSums.of(lost.length, width, shape.slices(), terms, factors, shifts.cancellation());
    }

    private Region recoverySlice(int equation) {
        return Objects.requireNonNull(set.recovery().get(equations.exponent(equation)));
    }
}
