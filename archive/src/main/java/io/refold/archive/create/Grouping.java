package io.refold.archive.create;

import io.refold.archive.files.Interrupts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gathers like files into groups, each of which is to lie in one frame.
 *
 * <p>In each bin, a file is paired with the nearest earlier one that has the same value there, so there are at most
 * sixteen pairs for a file. Pairs then join their groups, the most alike first, as in Kruskal's algorithm. A group is
 * a list and joining appends, so files that joined early stay side by side. Files are known by their place in the
 * first order, which is kept wherever likeness has no say.
 */
final class Grouping {
    /** One bin often agrees by boilerplate alone. */
    private static final int LEAST_SCORE = 2;

    /** A group may outgrow the usual frame to hold this many large files. */
    private static final int LARGE_FILES = 16;

    private static final int NONE = -1;
    private static final int BINS = Sketcher.BINS;

    private final Survey survey;
    private final int[] order;
    private final FrameSizes frames;

    /** Leads towards the first file of the group, for which {@link #last} and {@link #length} hold. */
    private final int[] towardsFirst;

    private final int[] last;
    private final long[] length;
    private final int[] next;

    private Grouping(Survey survey, int[] order, FrameSizes frames) {
        this.survey = survey;
        this.order = order;
        this.frames = frames;
        towardsFirst = new int[order.length];
        last = new int[order.length];
        length = new long[order.length];
        next = new int[order.length];
        Arrays.setAll(towardsFirst, file -> file);
        Arrays.setAll(last, file -> file);
        Arrays.setAll(length, file -> node(file).length());
        Arrays.fill(next, NONE);
    }

    /** Returns the files of each frame. Copies are not among them: they follow their originals. */
    static List<List<Node>> frames(Survey survey, FrameSizes frames) throws IOException {
        Grouping grouping = new Grouping(survey, survey.originals(frames.most()), frames);
        grouping.joinAlike();
        return grouping.fillFrames();
    }

    private void joinAlike() throws IOException {
        int[] partners = new int[order.length * BINS];
        byte[] scores = new byte[partners.length];
        long[] byValue = new long[order.length];
        for (int bin = 0; bin < BINS; bin++) {
            Interrupts.check();
            for (int file = 0; file < order.length; file++) {
                byValue[file] = ((long) value(file, bin) << 32) | file;
            }
            Arrays.sort(byValue);
            for (int i = 1; i < order.length && (byValue[i] >> 32) != Sketcher.EMPTY; i++) {
                if ((byValue[i] >> 32) == (byValue[i - 1] >> 32)) {
                    int pair = ((int) byValue[i] * BINS) + bin;
                    partners[pair] = (int) byValue[i - 1];
                    scores[pair] = score((int) byValue[i], partners[pair]);
                }
            }
        }
        for (int score = BINS; score >= LEAST_SCORE; score--) {
            Interrupts.check();
            for (int pair = 0; pair < scores.length; pair++) {
                if (scores[pair] == score) {
                    join(pair / BINS, partners[pair]);
                }
            }
        }
    }

    private byte score(int one, int other) {
        byte score = 0;
        for (int bin = 0; bin < BINS; bin++) {
            if (value(one, bin) == value(other, bin) && value(one, bin) != Sketcher.EMPTY) {
                score++;
            }
        }
        return score;
    }

    private void join(int one, int other) {
        int front = Math.min(first(one), first(other));
        int back = Math.max(first(one), first(other));
        if (front == back) {
            return;
        }
        long smaller = Math.min(node(one).status.size(), node(other).status.size());
        long room = Math.max(frames.usual(), Math.min(smaller, frames.most() / LARGE_FILES) * LARGE_FILES);
        if (length[front] + length[back] <= room) {
            next[last[front]] = back;
            last[front] = last[back];
            length[front] += length[back];
            towardsFirst[back] = front;
        }
    }

    private int first(int file) {
        int at = file;
        while (towardsFirst[at] != at) {
            towardsFirst[at] = towardsFirst[towardsFirst[at]];
            at = towardsFirst[at];
        }
        return at;
    }

    private List<List<Node>> fillFrames() {
        List<List<Node>> all = new ArrayList<>();
        long filled = 0;
        for (int group = 0; group < order.length; group++) {
            if (towardsFirst[group] == group) {
                if (all.isEmpty() || filled + length[group] > frames.usual()) {
                    all.add(new ArrayList<>());
                    filled = 0;
                }
                for (int file = group; file != NONE; file = next[file]) {
                    all.get(all.size() - 1).add(node(file));
                }
                filled += length[group];
            }
        }
        return all;
    }

    private int value(int file, int bin) {
        return survey.bins[(order[file] * BINS) + bin];
    }

    private Node node(int file) {
        return survey.files.get(order[file]);
    }
}
