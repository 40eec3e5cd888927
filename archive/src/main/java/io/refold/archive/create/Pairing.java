package io.refold.archive.create;

import io.refold.archive.tar.Sketch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Pairs files with what to pack them against: their older version in the base, or else the most alike there. */
final class Pairing {
    /** Among many members, two of the short values agree by chance, and a third often by boilerplate. */
    private static final int LEAST_SHARED = 4;

    /** More files than this have a value in common only by boilerplate, or are better packed against each other. */
    private static final int MOST_RIVALS = 64;

    record Pair(Node file, Stored older) {}

    /** In the order of the base. */
    final List<Pair> pairs = new ArrayList<>();

    /** The frames of the files that are like nothing in the base. */
    final List<List<Node>> unpaired = new ArrayList<>();

    /** A file in the frames stands for its copies too. */
    Pairing(List<List<Node>> frames, Matching matching) {
        Map<Node, Stored> alike = mostAlike(frames, matching.withData);
        for (List<Node> frame : frames) {
            List<Node> rest = new ArrayList<>();
            for (Node file : frame) {
                Stored older = null;
                for (Node copy = file; copy != null && older == null; copy = copy.nextCopy) {
                    older = matching.older(copy);
                }
                older = (older == null || older.size() == 0) ? alike.get(file) : older;
                if (older == null) {
                    rest.add(file);
                } else {
                    pairs.add(new Pair(file, older));
                }
            }
            unpaired.add(rest);
        }
        pairs.sort(Comparator.comparingInt(pair -> pair.older.number()));
    }

    private static Map<Node, Stored> mostAlike(List<List<Node>> frames, List<Stored> members) {
        Map<Integer, List<Node>> byKey = new HashMap<>();
        frames.forEach(frame -> frame.forEach(file -> {
            for (int bin = 0; file.sketch != null && bin < Sketch.BINS; bin++) {
                List<Node> rivals = byKey.computeIfAbsent(file.sketch.key(bin), key -> new ArrayList<>(1));
                if (rivals.size() < MOST_RIVALS) {
                    rivals.add(file);
                }
            }
        }));
        byKey.remove(-1);
        Map<Node, Stored> best = new HashMap<>();
        for (Stored member : members) {
            Sketch sketch = member.sketch();
            for (int bin = 0; sketch != null && bin < Sketch.BINS; bin++) {
                for (Node file : byKey.getOrDefault(sketch.key(bin), List.of())) {
                    Stored rival = best.get(file);
                    if (shared(file, member) >= (rival == null ? LEAST_SHARED : shared(file, rival))) {
                        best.put(file, member);
                    }
                }
            }
        }
        return best;
    }

    private static int shared(Node file, Stored member) {
        return Objects.requireNonNull(file.sketch).shared(Objects.requireNonNull(member.sketch()));
    }
}
