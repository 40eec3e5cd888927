package io.refold;

import io.refold.container.inventory.Tally;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * What packing or restoring has done so far. Immutable. The maps' keys are for people to read, and may be worded
 * differently in later releases.
 */
public final class Statistics {
    private final long bytesIn;
    private final long bytesOut;
    private final long baselineBytes;
    private final String baseHash;
    private final Tally tally = new Tally();

    Statistics(long bytesIn, long bytesOut, long baselineBytes, String baseHash, Tally soFar) {
        this.bytesIn = bytesIn;
        this.bytesOut = bytesOut;
        this.baselineBytes = baselineBytes;
        this.baseHash = baseHash;
        tally.add(soFar);
    }

    /** {@return the bytes taken: original ones when packing, packed ones when restoring} */
    public long bytesIn() {
        return bytesIn;
    }

    /** {@return the bytes given} */
    public long bytesOut() {
        return bytesOut;
    }

    /** {@return the length of the DEFLATE streams unfolded, at all depths, wrappers included} */
    public long deflateBytes() {
        return tally.deflateBytes;
    }

    /** {@return the length of their plain text} */
    public long plainBytes() {
        return tally.plainBytes;
    }

    /** {@return the length of their corrections} */
    public long correctionBytes() {
        return tally.correctionBytes;
    }

    /** {@return how many streams of each format were unfolded, sorted by format} */
    public Map<String, Long> streamsByFormat() {
        return sorted(tally.formats);
    }

    /** {@return how many DEFLATE streams each encoder was recognised in, sorted by encoder} */
    public Map<String, Long> streamsByEncoder() {
        return sorted(tally.encoders);
    }

    /** {@return how many streams packing left as they are for each reason; empty when restoring} */
    public Map<String, Long> streamsLeftAlone() {
        return sorted(tally.reasons);
    }

    /** {@return how many pieces were stored as they are because of a bug in Refold; nothing is lost by it} */
    public long verificationFailures() {
        return tally.faults;
    }

    /** {@return what plain Zstd makes of the same input, if {@link RefoldOptions#withBaseline} asked for it} */
    public OptionalLong baselineBytes() {
        return baselineBytes < 0 ? OptionalLong.empty() : OptionalLong.of(baselineBytes);
    }

    /** {@return the {@link RefoldBase#hash} of the base that a restored file has named} */
    public Optional<String> baseHash() {
        return baseHash.isEmpty() ? Optional.empty() : Optional.of(baseHash);
    }

    @Override
    public String toString() {
        return bytesIn + " -> " + bytesOut + " bytes, unfolded " + streamsByFormat() + ", left alone "
                + streamsLeftAlone();
    }

    private static Map<String, Long> sorted(Map<String, Long> counts) {
        return Collections.unmodifiableMap(new TreeMap<>(counts));
    }
}
