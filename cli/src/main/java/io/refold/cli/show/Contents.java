package io.refold.cli.show;

import io.refold.Statistics;
import io.refold.StreamInfo;
import io.refold.archive.tar.Header;
import java.util.List;

/**
 * What a packed file holds, or what packing an ordinary one finds.
 *
 * @param members those of a tar, for which only JSON asks
 * @param missingBase the hash of a base that was not given, so that nothing else is known; or empty
 */
public record Contents(
        boolean packed, Statistics statistics, List<StreamInfo> streams, List<Header> members, String missingBase) {
    public boolean isKnown() {
        return missingBase.isEmpty();
    }

    /** Returns the hash of the base, or an empty string. */
    String base() {
        return statistics.baseHash().orElse(missingBase);
    }

    long originalBytes() {
        return packed ? statistics.bytesOut() : statistics.bytesIn();
    }

    long packedBytes() {
        return packed ? statistics.bytesIn() : statistics.bytesOut();
    }
}
