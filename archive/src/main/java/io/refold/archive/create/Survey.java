package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.archive.files.Observer;
import io.refold.archive.tar.Sketch;
import io.refold.internal.Chores;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Sketches the files, and chains each to its copies. Files are known by their number in the list.
 *
 * <p>Files of one size and checksum are only taken for copies. A mistake costs nothing: a copy is written out in full
 * beside its original, or else {@link MemberWriter} compares the two first. Each thread writes only the slots of the
 * files that it has taken, so the result does not depend on the threads.
 */
final class Survey {
    /** The least window of a compressor at the default memory limit, less some room for headers. */
    private static final long REACH = 30 << 20;

    /** Opening a file takes about as long as sketching this much. */
    private static final int OPENING = 8 << 10;

    /** Enough work to pay for a sketcher and its buffers. */
    private static final int BATCH = 8 << 20;

    private interface Reading {
        void read(int number, FileChannel file, Sketcher sketcher, Runnable checkpoint) throws IOException;
    }

    final List<Node> files;

    /** The bins of each file in turn. */
    final int[] bins;

    private final Family[] families;
    private final int[] checksums;
    private final boolean[] tooLong;
    private final RefoldOptions options;

    Survey(List<Node> files, RefoldOptions options, Observer observer) throws IOException {
        this.files = files;
        this.options = options;
        bins = new int[Math.multiplyExact(files.size(), Sketcher.BINS)];
        families = new Family[files.size()];
        checksums = new int[files.size()];
        tooLong = new boolean[files.size()];
        Arrays.fill(bins, Sketcher.EMPTY);
        Arrays.fill(families, Family.NOISE);
        observer.begin(
                Observer.Stage.SORTING, all().mapToLong(this::sketchingWork).sum());
        int[] filled = all().filter(number -> size(number) > 0).toArray();
        readEach(filled, this::sketchingWork, (number, file, sketcher, checkpoint) -> {
            Sketcher.Traits traits = sketcher.sketch(file, size(number));
            System.arraycopy(sketcher.bins, 0, bins, number * Sketcher.BINS, Sketcher.BINS);
            files.get(number).sketch = size(number) < Sketch.LEAST_SIZE ? null : new Sketch(sketcher.bins);
            families[number] = traits.family();
            checksums[number] = traits.checksum();
            tooLong[number] =
                    Math.max(traits.unfolded(), size(number) * (traits.family().isCompressed() ? 2 : 1)) > REACH;
            observer.advance(sketchingWork(number));
        });
    }

    /** Chains the copies, and returns the other files by family, then by extension, then as they were found. */
    int[] originals(long maxFrame) throws IOException {
        Comparator<Integer> byBytes =
                Comparator.comparingLong(this::size).thenComparingInt(number -> checksums[number]);
        int[] large = sorted(all().filter(number -> size(number) > Sketcher.SAMPLE), byBytes);
        readEach(
                IntStream.range(0, large.length)
                        .filter(i -> (i > 0 && byBytes.compare(large[i - 1], large[i]) == 0)
                                || (i + 1 < large.length && byBytes.compare(large[i], large[i + 1]) == 0))
                        .map(i -> large[i])
                        .toArray(),
                this::size,
                (number, file, sketcher, checkpoint) ->
                        checksums[number] = sketcher.checksum(file, size(number), checkpoint));
        int[] order = sorted(all(), byBytes);
        IntStream.Builder originals = IntStream.builder();
        for (int i = 0, first = 0; i < order.length; i++) {
            long size = size(order[i]);
            if (i == 0 || size == 0 || byBytes.compare(order[i - 1], order[i]) != 0) {
                first = i;
                originals.add(order[i]);
            } else {
                Node copy = files.get(order[i]);
                files.get(order[i - 1]).nextCopy = copy;
                boolean inFrame = (i - first + 1) * (size + 2 * Node.USUAL_HEADER) <= maxFrame;
                copy.outOfReach = size >= Sketcher.SAMPLE && (tooLong[order[i]] || !inFrame);
            }
        }
        return sorted(
                originals.build().sorted(),
                Comparator.<Integer, Family>comparing(number -> families[number])
                        .thenComparing(this::extension));
    }

    private IntStream all() {
        return IntStream.range(0, files.size());
    }

    private long size(int number) {
        return files.get(number).status.size();
    }

    private long sketchingWork(int number) {
        return size(number) == 0 ? 0 : OPENING + Math.min(size(number), Sketcher.SAMPLE);
    }

    private String extension(int number) {
        String name = files.get(number).name;
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(dot) : "";
    }

    private static int[] sorted(IntStream numbers, Comparator<Integer> order) {
        return numbers.boxed().sorted(order).mapToInt(Integer::intValue).toArray();
    }

    /** Shares the files among the threads, in batches of about the same work. */
    private void readEach(int[] numbers, IntToLongFunction work, Reading reading) throws IOException {
        List<Chores.Chore> batches = new ArrayList<>();
        for (int start = 0, end = 0; start < numbers.length; start = end) {
            for (long sum = 0; sum < BATCH && end < numbers.length; end++) {
                sum += work.applyAsLong(numbers[end]);
            }
            int[] batch = Arrays.copyOfRange(numbers, start, end);
            batches.add(checkpoint -> read(batch, reading, checkpoint));
        }
        Chores.run(options, batches);
    }

    private void read(int[] batch, Reading reading, Runnable checkpoint) {
        try (Sketcher sketcher = new Sketcher()) {
            for (int number : batch) {
                try (FileChannel file = files.get(number).open()) {
                    reading.read(number, file, sketcher, checkpoint);
                } catch (IOException e) {
                    // The file is like no other. Archiving it will run into the same fault, and report it.
                }
                checkpoint.run();
            }
        }
    }
}
