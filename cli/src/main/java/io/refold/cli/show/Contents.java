package io.refold.cli.show;

import io.refold.Statistics;
import io.refold.StreamInfo;
import java.util.List;

/** What a packed file holds, or what packing an ordinary one finds. */
public record Contents(boolean packed, Statistics statistics, List<StreamInfo> streams) {
    long originalBytes() {
        return packed ? statistics.bytesOut() : statistics.bytesIn();
    }

    long packedBytes() {
        return packed ? statistics.bytesIn() : statistics.bytesOut();
    }
}
