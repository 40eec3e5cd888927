package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.GzipHeader;
import io.refold.container.format.deflate.GzipTransform;
import org.jspecify.annotations.Nullable;

/** A gzip member whose header has been measured. */
record GzipWrapper(int headerLength) implements Wrapper {
    @Override
    public String format() {
        return "gzip";
    }

    @Override
    public boolean isCertain() {
        return true;
    }

    @Override
    public boolean agrees(Slice following, long compressedLength, long plainLength) {
        return following.length() < GzipTransform.TRAILER
                || Bytes.intLe(following.array(), following.offset() + Integer.BYTES) == (int) plainLength;
    }

    @Override
    public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
        boolean summed = following != null
                && following.length() >= GzipTransform.TRAILER
                && following.slice(0, GzipTransform.TRAILER).sameBytes(GzipTransform.trailer(plain));
        int trailerLength = summed ? GzipTransform.TRAILER : 0;
        boolean counted = headerLength == GzipHeader.BGZF_LENGTH_AT + 2
                && Bytes.shortLe(header.array(), header.end() - 2)
                        == headerLength + compressedLength + trailerLength - 1;
        byte[] recipe = new ByteSink()
                .put((summed ? GzipTransform.HAS_TRAILER : 0) | (counted ? GzipTransform.HAS_MEMBER_LENGTH : 0))
                .put(header.slice(0, headerLength - (counted ? 2 : 0)).from(GzipHeader.MAGIC.length()))
                .toArray();
        return new Wrapping(GzipTransform.INSTANCE, recipe, trailerLength);
    }
}
