package io.refold.container.format.zip.scan;

import static io.refold.container.format.zip.ZipEntryTransform.DESCRIPTOR;
import static io.refold.container.format.zip.ZipEntryTransform.DESCRIPTOR_BARE;
import static io.refold.container.format.zip.ZipEntryTransform.DESCRIPTOR_WIDE;
import static io.refold.container.format.zip.ZipEntryTransform.SUMS_TRUE;
import static io.refold.container.format.zip.ZipEntryTransform.SUMS_ZERO;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.Wrapper;
import io.refold.container.format.zip.ZipEntryTransform;
import io.refold.container.format.zip.ZipLayout;
import io.refold.core.deflate.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Works out which of an entry's sums can be recomputed.
 *
 * @param claimedLength the header's length of the data: 0 if a descriptor has it, -1 if a ZIP64 field does
 * @param dataFlag the recipe's flag for how the data is held
 */
record EntryWrapper(int headerLength, int claimedLength, int dataFlag, Dialect dialect) implements Wrapper {
    /** Longest first, since a short form can be the start of a longer one. */
    private static final int[] DESCRIPTORS = {
        DESCRIPTOR | DESCRIPTOR_WIDE,
        DESCRIPTOR,
        DESCRIPTOR | DESCRIPTOR_BARE | DESCRIPTOR_WIDE,
        DESCRIPTOR | DESCRIPTOR_BARE
    };

    /** For data that is not compressed. */
    EntryWrapper(int headerLength) {
        this(headerLength, 0, 0, Dialect.DEFLATE);
    }

    @Override
    public String format() {
        return "zip";
    }

    @Override
    public String name(Slice header) {
        Slice name = ZipLayout.localName(header);
        return new String(name.array(), name.offset(), name.length(), StandardCharsets.UTF_8);
    }

    @Override
    public boolean isCertain() {
        return true;
    }

    @Override
    public boolean agrees(Slice following, long compressedLength, long plainLength) {
        if (claimedLength != 0) {
            return claimedLength == -1 || claimedLength == (int) compressedLength;
        } else if (following.length() < ZipLayout.SUMS_LENGTH) {
            return true;
        }
        // The length follows the CRC, with or without a signature before that.
        return Bytes.intLe(following.array(), following.offset() + 4) == (int) compressedLength
                || Bytes.intLe(following.array(), following.offset() + 8) == (int) compressedLength;
    }

    @Override
    public Wrapping wrap(Slice header, Slice plain, int compressedLength, @Nullable Slice following) {
        Slice sums = header.slice(ZipLayout.LOCAL_SUMS, ZipLayout.SUMS_LENGTH);
        int flags = dataFlag | (sums.sameBytes(ZipEntryTransform.sums(0, 0, 0)) ? SUMS_ZERO : 0);
        int trailerLength = 0;
        if (following != null) {
            int crc = plain.sum(new CRC32());
            flags = sums.sameBytes(ZipEntryTransform.sums(crc, compressedLength, plain.length()))
                    ? dataFlag | SUMS_TRUE
                    : flags;
            for (int form : DESCRIPTORS) {
                Slice descriptor = ZipEntryTransform.descriptor(form, crc, compressedLength, plain.length());
                if (following.length() >= descriptor.length()
                        && following.slice(0, descriptor.length()).sameBytes(descriptor)) {
                    flags |= form;
                    trailerLength = descriptor.length();
                    break;
                }
            }
        }
        byte[] recipe = new ByteSink(header.length())
                .put(flags)
                .put(header.slice(ZipLayout.LOCAL_VERSION, ZipLayout.LOCAL_SUMS - ZipLayout.LOCAL_VERSION))
                .put((flags & (SUMS_TRUE | SUMS_ZERO)) == 0 ? sums : Slice.EMPTY)
                .putCounted(ZipLayout.localExtra(header))
                .put(ZipLayout.localName(header))
                .toArray();
        return new Wrapping(
                dialect == Dialect.DEFLATE ? ZipEntryTransform.INSTANCE : ZipEntryTransform.DEFLATE64,
                recipe,
                trailerLength);
    }
}
