package io.refold.container.format.deflate.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** The absent wrapper of a raw DEFLATE stream. Each constant has its own proof that a short stream is a real one. */
public enum RawDeflate implements Wrapper {
    /** It is all of a file. */
    INSTANCE,
    /** It begins with a dynamic block. */
    FOUND,
    /** It begins where another has ended, and is shorter than its text or too long for chance. */
    HOPED_FOR;

    /** Other bytes pass for fixed codes only until their first distance reaches back too far. */
    private static final int LONGEST_BY_CHANCE = 64;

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
        return this != INSTANCE || following.length() == 0;
    }

    @Override
    public boolean agrees(Slice following, long compressedLength, long plainLength) {
        return this != HOPED_FOR || plainLength > Math.min(compressedLength, LONGEST_BY_CHANCE);
    }

    @Override
    public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
        return new Wrapping(DeflateTransform.START, new byte[0], 0);
    }
}
