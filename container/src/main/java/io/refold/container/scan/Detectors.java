package io.refold.container.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the places where one of a set of detectors wants a look. */
public final class Detectors {
    /** A bit for each detector that {@link Detector#triesFileStarts tries the starts of files}. */
    final int atFileStarts;

    /** A bit for each that is {@link Detector.Searching}. */
    final int searching;

    private final List<Detector> detectors;
    private Detector.@Nullable OfLeftovers ofLeftovers;

    /** For each pair of bytes, read little-endian, a bit for each detector with that signature. */
    private final int[] wanted = new int[1 << 16];

    /** Whether any detector has each pair: a quarter of the size, so that the search stays in the cache. */
    private final byte[] signed = new byte[1 << 16];

    public Detectors(List<Detector> detectors) {
        this.detectors = List.copyOf(detectors);
        Objects.checkIndex(detectors.size() - 1, Integer.SIZE);
        int starters = 0;
        int searchers = 0;
        for (int i = 0; i < detectors.size(); i++) {
            starters |= detectors.get(i).triesFileStarts() ? 1 << i : 0;
            searchers |= detectors.get(i) instanceof Detector.Searching ? 1 << i : 0;
            if (detectors.get(i) instanceof Detector.OfLeftovers detector) {
                assert ofLeftovers == null : "only one detector can have the leftovers";
                ofLeftovers = detector;
            }
            for (int signature : detectors.get(i).signatures()) {
                assert signature == (char) signature : "a signature is two bytes";
                char pair = Character.reverseBytes((char) signature);
                wanted[pair] |= 1 << i;
                signed[pair] = 1;
            }
        }
        atFileStarts = starters;
        searching = searchers;
    }

    /** Returns the job for bytes that no reader has taken, if they are worth one. */
    @Nullable
    Job jobFor(Slice leftovers, Settings settings) {
        return ofLeftovers != null && ofLeftovers.isWanted(settings) ? ofLeftovers.jobFor(leftovers) : null;
    }

    /** Returns the detector that the lowest of some bits stands for. */
    Detector get(int bits) {
        return detectors.get(Integer.numberOfTrailingZeros(bits));
    }

    /** Returns a bit for each detector whose signature stands at an index. */
    int signedAt(byte[] bytes, int at) {
        return wanted[Bytes.shortLe(bytes, at)];
    }

    /** Returns the first place before {@code end} with a signature, or {@code end}, whose byte must exist. */
    int find(byte[] bytes, int start, int end) {
        byte[] table = signed;
        int at = start;
        for (; at + 8 <= end; at += 7) {
            long word = Bytes.longLe(bytes, at);
            int any = table[(char) word]
                    | table[(char) (word >>> 8)]
                    | table[(char) (word >>> 16)]
                    | table[(char) (word >>> 24)]
                    | table[(char) (word >>> 32)]
                    | table[(char) (word >>> 40)]
                    | table[(char) (word >>> 48)];
            if (any != 0) {
                break;
            }
        }
        while (at < end && table[Bytes.shortLe(bytes, at)] == 0) {
            at++;
        }
        return at;
    }

    /** Asks some detectors, a bit for each, about the layer's position. */
    @Nullable
    Reader detect(Layer layer, int asked) {
        for (int rest = asked; rest != 0; rest &= rest - 1) {
            Detector detector = get(rest);
            Reader reader = detector.isWanted(layer.settings()) ? detector.detect(layer) : null;
            if (reader != null) {
                return reader;
            }
        }
        return null;
    }
}
