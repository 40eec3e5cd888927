package io.refold.container.format.deflate.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** The absent wrapper of a file that is one raw DEFLATE stream. Having no signature, it is tried only at the start. */
public final class RawDeflate implements Wrapper {
    public static final Wrapper INSTANCE = new RawDeflate();

    private RawDeflate() {}

    public static @Nullable Reader reader(Settings settings) {
        boolean wanted = settings.uses(Feature.RAW_DEFLATE) && settings.maxNesting() > 0;
        return wanted ? DeflateReader.nested(INSTANCE, null) : null;
    }

    @Override
    public String format() {
        return "deflate";
    }

    @Override
    public int headerLength() {
        return 0;
    }

    @Override
    public boolean isCertain() {
        return false;
    }

    @Override
    public boolean isConfirmedBy(Slice following, int trailerLength) {
        return following.length() == 0;
    }

    @Override
    public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
        return new Wrapping(DeflateTransform.START, new byte[0], 0);
    }
}
