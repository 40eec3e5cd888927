package io.refold.cli.show;

import io.refold.FileFacts;
import io.refold.Statistics;
import io.refold.StreamInfo;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Header;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a packed file holds, or what packing an ordinary one finds.
 *
 * @param packedBytes its size, or -1 for a stream that was not read to its end
 * @param facts what the framing says, if it is a packed file that can be read twice
 * @param statistics null unless it was restored or packed
 * @param members those of a tar, for which only JSON asks
 * @param digests those of its files, by raw name
 * @param base the hash of the base that it needs, or an empty string
 */
public record Contents(
        boolean packed,
        long packedBytes,
        @Nullable FileFacts facts,
        @Nullable Statistics statistics,
        List<StreamInfo> streams,
        List<Header> members,
        Map<String, Digest> digests,
        String base) {
    /** For a packed file that was not restored. */
    public static Contents unopened(long packedBytes, @Nullable FileFacts facts, String base) {
        return new Contents(true, packedBytes, facts, null, List.of(), List.of(), Map.of(), base);
    }

    boolean hasSizes() {
        return facts != null || statistics != null;
    }

    long originalBytes() {
        if (statistics != null) {
            return packed ? statistics.bytesOut() : statistics.bytesIn();
        }
        return facts == null ? -1 : facts.originalLength();
    }

    /** Returns the original's CRC-32 in hexadecimal, or an empty string. */
    String crc() {
        return facts == null ? "" : HexFormat.of().toHexDigits((int) facts.crc32());
    }
}
