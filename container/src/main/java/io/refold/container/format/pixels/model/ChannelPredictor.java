package io.refold.container.format.pixels.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Predicts the samples of one channel twice, by a gradient and by least squares, and how far off each will be. */
final class ChannelPredictor {
    /** Neighbours other than the left one, nearest first, as columns to the right and rows up. */
    private static final int[] COLUMNS = {0, -1, 1, -2, 0, 1, 2, -2, -1, 2, -3, 0, -2};

    private static final int[] ROWS = {1, 1, 1, 0, 2, 2, 1, 1, 2, 2, 0, 3, 2};
    private static final int NEAREST = 5;
    private static final int PAD = 2;

    /** Until it has seen this many samples, the fit learns from all of them. */
    private static final int WARM_UP = 2048;

    final int channel;
    final int max;

    /** The least-squares prediction and its expected error, in sixteenths. */
    int fitted;

    int fittedSpread;

    /** The clamped gradient, in whole steps. */
    int gradient;

    private final long[] pixels;
    private final int[] offsets;
    private final int borrowed;
    private final int trainingMask;

    /** The colour channel that is coded just before this one. */
    private final @Nullable ChannelPredictor guide;

    private final LeastSquares fit;

    /** Each neighbour less the left one. */
    private final int[] slopes;

    private final int[] guideSlopes;
    private final int[] features;
    private int[] errors;
    private int[] errorsAbove;
    private int[] errorsTwoAbove;
    private int[] gradientErrors;
    private int[] gradientErrorsAbove;
    private int left;
    private int step;
    private int error;
    private int gradientError;
    private int localSpread;
    private int samples;

    ChannelPredictor(Raster raster, int channel, int max, @Nullable ChannelPredictor guide, boolean thorough) {
        this.pixels = raster.pixels();
        this.channel = channel;
        this.max = max;
        this.guide = guide;
        offsets = new int[thorough ? COLUMNS.length : NEAREST];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = COLUMNS[i] - ROWS[i] * raster.stride();
        }
        borrowed = thorough ? NEAREST : 3;
        trainingMask = thorough ? 1 : 7;
        int size = offsets.length + 1;
        if (guide != null) {
            size += (borrowed + 1) * (guide.guide == null ? 1 : 2);
        }
        slopes = new int[offsets.length];
        guideSlopes = guide == null ? new int[offsets.length] : guide.slopes;
        features = new int[size];
        fit = new LeastSquares(size, thorough ? 6 : 5);
        int length = raster.width() + 2 * PAD;
        errors = new int[length];
        errorsAbove = new int[length];
        errorsTwoAbove = new int[length];
        gradientErrors = new int[length];
        gradientErrorsAbove = new int[length];
    }

    /** Moves down a row. Pixels that are never predicted count as having had no error. */
    void startRow() {
        int[] oldest = errorsTwoAbove;
        errorsTwoAbove = errorsAbove;
        errorsAbove = errors;
        errors = oldest;
        Arrays.fill(errors, 0);
        oldest = gradientErrorsAbove;
        gradientErrorsAbove = gradientErrors;
        gradientErrors = oldest;
        Arrays.fill(gradientErrors, 0);
        errors[PAD - 1] = errorsAbove[PAD];
        gradientErrors[PAD - 1] = gradientErrorsAbove[PAD];
    }

    void predict(int at, int x) {
        int[] features = this.features;
        ChannelPredictor guide = this.guide;
        left = Raster.sample(pixels[at - 1], channel);
        int base = left;
        // Loops this short cost more to enter than to run, so the nearest neighbours are written out.
        gather(0, at);
        gather(1, at);
        gather(2, at);
        gather(3, at);
        gather(4, at);
        int count = slopes.length;
        for (int i = NEAREST; i < count; i++) {
            gather(i, at);
        }
        if (guide != null) {
            base += guide.step;
            guide.lend(features, count + 1);
            if (guide.guide != null) {
                guide.guide.lend(features, count + borrowed + 2);
            }
        }
        int up = features[0];
        int slope = Math.max(Math.min(up, 0), Math.min(Math.max(up, 0), up - features[1]));
        features[count] = slope;
        gradient = Math.max(0, Math.min(max, base + slope));
        fitted = Math.max(0, Math.min(16 * max, 16 * gradient + fit.predict(features)));

        int i = x + PAD;
        int[] above = errorsAbove;
        int near = 3 * (errors[i - 1] + above[i]) + 2 * (above[i - 1] + above[i + 1]);
        localSpread = (near + 2 * (errors[i - 2] + errorsTwoAbove[i]) + above[i - 2] + above[i + 2]) >> 4;
        fittedSpread = localSpread;
        if (guide != null) {
            // A surprise in the last channel foretells one here, in proportion.
            long scaled =
                    (localSpread + 8L) * (3 * guide.localSpread + guide.error + 32) / (4 * guide.localSpread + 32);
            fittedSpread = (int) Math.max(0, Math.min(scaled - 8, 16L * max));
        }
    }

    /** Returns the expected error of {@link #gradient} in sixteenths. */
    int gradientSpread(int x) {
        int i = x + PAD;
        int[] above = gradientErrorsAbove;
        int near = 5 * (gradientErrors[i - 1] + above[i]) + 3 * (above[i - 1] + above[i + 1]);
        return guide == null ? near : ((3 * near) >> 2) + 2 * guide.gradientError;
    }

    /** Returns how much the nearest neighbours differ from each other, in sixteenths. */
    int contrast() {
        return 4
                * (Math.abs(features[0])
                        + Math.abs(features[1])
                        + Math.abs(features[0] - features[1])
                        + Math.abs(features[2] - features[0]));
    }

    void update(int x, int value) {
        step = value - left;
        error = Math.abs(16 * value - fitted);
        gradientError = Math.abs(value - gradient);
        errors[x + PAD] = error;
        gradientErrors[x + PAD] = gradientError;
        if ((++samples & trainingMask) == 0 || samples < WARM_UP) {
            fit.learn(features, value - gradient, fittedSpread + (error >> 2));
        }
    }

    /** Colour channels move together, so the features are differences from the guide's. */
    private void gather(int neighbour, int at) {
        int slope = Raster.sample(pixels[at + offsets[neighbour]], channel) - left;
        slopes[neighbour] = slope;
        features[neighbour] = slope - guideSlopes[neighbour];
    }

    private void lend(int[] borrower, int from) {
        borrower[from] = step;
        borrower[from + 1] = step - slopes[0];
        borrower[from + 2] = step - slopes[1];
        borrower[from + 3] = step - slopes[2];
        if (borrowed == NEAREST) {
            borrower[from + 4] = step - slopes[3];
            borrower[from + 5] = step - slopes[4];
        }
    }
}
