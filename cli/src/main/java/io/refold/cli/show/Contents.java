package io.refold.cli.show;

import io.refold.Statistics;
import io.refold.StreamInfo;
import io.refold.archive.tar.Header;
import java.util.List;

/** What a packed file holds, or what packing an ordinary one finds. Only JSON asks for the members of a tar. */
public record Contents(boolean packed, Statistics statistics, List<StreamInfo> streams, List<Header> members) {
    long originalBytes() {
        return packed ? statistics.bytesOut() : statistics.bytesIn();
    }

    long packedBytes() {
        return packed ? statistics.bytesIn() : statistics.bytesOut();
    }
}
