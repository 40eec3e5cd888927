package io.refold.container.format.pixels.model;

/**
 * A linear predictor fitted to recent samples. It keeps their decaying covariances and, after each batch, takes one
 * Gauss-Seidel sweep towards the best weights: far cheaper than solving, and safe in integers.
 */
final class LeastSquares {
    private static final int BATCH = 8;
    private static final int MAX_SCALED = 8191;
    private static final int WEIGHT_BITS = 14;
    private static final int MAX_WEIGHT = 4 << WEIGHT_BITS;
    private static final int RIDGE = 20_000;

    private final int size;
    private final int memory;
    private final int[] weights;

    /** For each feature and then the target, its value in each sample of the batch. */
    private final int[] batch;

    /** A row for each feature, whose last column pairs it with the target. */
    private final long[] covariances;

    private int batched;

    /** The size is even and at least 6. With each batch, covariances lose one part in 2 to the {@code memory}. */
    LeastSquares(int size, int memory) {
        this.size = size;
        this.memory = memory;
        weights = new int[size];
        batch = new int[(size + 1) * BATCH];
        covariances = new long[size * (size + 1)];
    }

    /** Returns the prediction in sixteenths. */
    int predict(int[] features) {
        long sum = pair(features, 0) + pair(features, 2) + pair(features, 4);
        int i = 6;
        for (; i + 4 <= size; i += 4) {
            sum += pair(features, i) + pair(features, i + 2);
        }
        if (i < size) {
            sum += pair(features, i);
        }
        return (int) ((sum + (1 << (WEIGHT_BITS - 5))) >> (WEIGHT_BITS - 4));
    }

    private long pair(int[] features, int i) {
        return (long) weights[i] * features[i] + (long) weights[i + 1] * features[i + 1];
    }

    /** Learns a sample, which counts for less the larger its {@code spread}, in sixteenths. */
    void learn(int[] features, int target, int spread) {
        int gain = (1 << 26) / (spread + 12);
        for (int i = 0; i < size; i++) {
            batch[i * BATCH + batched] = scale(features[i], gain);
        }
        batch[size * BATCH + batched] = scale(target, gain);
        if (++batched == BATCH) {
            batched = 0;
            accumulate();
            sweep();
        }
    }

    private static int scale(int value, int gain) {
        return Math.max(-MAX_SCALED, Math.min(MAX_SCALED, (int) (((long) value * gain + 32_768) >> 16)));
    }

    private void accumulate() {
        int[] b = batch;
        int columns = size + 1;
        for (int i = 0; i < size; i++) {
            int row = i * BATCH;
            int b0 = b[row];
            int b1 = b[row + 1];
            int b2 = b[row + 2];
            int b3 = b[row + 3];
            int b4 = b[row + 4];
            int b5 = b[row + 5];
            int b6 = b[row + 6];
            int b7 = b[row + 7];
            for (int j = i; j < columns; j++) {
                int k = j * BATCH;
                int sum = b0 * b[k] + b1 * b[k + 1] + b2 * b[k + 2] + b3 * b[k + 3];
                sum += b4 * b[k + 4] + b5 * b[k + 5] + b6 * b[k + 6] + b7 * b[k + 7];
                long old = covariances[i * columns + j];
                long updated = old - (old >> memory) + sum;
                covariances[i * columns + j] = updated;
                if (j < size) {
                    covariances[j * columns + i] = updated;
                }
            }
        }
    }

    private void sweep() {
        for (int i = 0; i < size; i++) {
            int row = i * (size + 1);
            long residual = (covariances[row + size] << WEIGHT_BITS) - (long) RIDGE * weights[i];
            for (int j = 0; j < size; j++) {
                residual -= covariances[row + j] * weights[j];
            }
            long weight = weights[i] + residual / (covariances[row + i] + RIDGE);
            weights[i] = (int) Math.max(-MAX_WEIGHT, Math.min(MAX_WEIGHT, weight));
        }
    }
}
