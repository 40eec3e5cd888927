package io.refold.container.format.deflate.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.ZlibTransform;
import java.util.zip.Adler32;
import org.jspecify.annotations.Nullable;

/** RFC 1950. Its two header bytes often occur by chance, so a stream has to prove itself. */
public final class ZlibWrapper implements Wrapper {
    /** For a stream that an enclosing format has announced. */
    public static final Wrapper ANNOUNCED = new ZlibWrapper(true);

    static final Wrapper FOUND = new ZlibWrapper(false);

    private final boolean certain;

    private ZlibWrapper(boolean certain) {
        this.certain = certain;
    }

    @Override
    public String format() {
        return "zlib";
    }

    @Override
    public int headerLength() {
        return ZlibTransform.HEADER;
    }

    @Override
    public boolean isCertain() {
        return certain;
    }

    @Override
    public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
        boolean summed = following != null
                && following.length() >= ZlibTransform.TRAILER
                && Bytes.intBe(following.array(), following.offset()) == plain.sum(new Adler32());
        byte[] recipe = new ByteSink(3).put(header).put(summed ? 1 : 0).toArray();
        return new Wrapping(ZlibTransform.INSTANCE, recipe, summed ? ZlibTransform.TRAILER : 0);
    }
}
