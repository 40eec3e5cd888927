package io.refold.container.format.zip;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.DeflateTransform;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.core.deflate.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * A ZIP entry's local header, its data or the first segment of it, and its data descriptor. The recipe is a byte of
 * flags, the header's fields from version to date, the sums unless they are implied, the counted extra field and the
 * name.
 */
public final class ZipEntryTransform implements Transform {
    public static final ZipEntryTransform INSTANCE = new ZipEntryTransform(7, Dialect.DEFLATE);
    public static final ZipEntryTransform DEFLATE64 = new ZipEntryTransform(51, Dialect.DEFLATE64);

    /** The data is a DEFLATE segment; otherwise it is the payload itself. */
    public static final int DEFLATED = 1;

    /** The header holds the true sums. */
    public static final int SUMS_TRUE = 2;

    /** The header holds zeros for the sums. */
    public static final int SUMS_ZERO = 4;

    /** A descriptor with the true sums follows the data. */
    public static final int DESCRIPTOR = 8;

    /** The descriptor has no signature. */
    public static final int DESCRIPTOR_BARE = 16;

    /** The descriptor's sizes take eight bytes each. */
    public static final int DESCRIPTOR_WIDE = 32;

    private static final int ALL_FLAGS = 63;

    private final int id;
    private final Dialect dialect;

    private ZipEntryTransform(int id, Dialect dialect) {
        this.id = id;
        this.dialect = dialect;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        int flags = flags(new ByteSource(parts.recipe()));
        Slice header = header(parts.recipe());
        Slice plain = parts.payload();
        int end = output.length - descriptor(flags, 0, 0, 0).length();
        if ((flags & DEFLATED) != 0) {
            DeflateTransform.refold(dialect, parts, output, header.length(), end);
        } else if (end - header.length() == plain.length()) {
            plain.copyTo(output, header.length());
        } else {
            throw Refusal.damaged("a stored ZIP entry has the wrong length");
        }
        header.copyTo(output, 0);
        if ((flags & (SUMS_TRUE | DESCRIPTOR)) != 0) {
            int crc = plain.sum(new CRC32());
            descriptor(flags, crc, end - header.length(), plain.length()).copyTo(output, end);
            if ((flags & SUMS_TRUE) != 0) {
                sums(crc, end - header.length(), plain.length()).copyTo(output, ZipLayout.LOCAL_SUMS);
            }
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        boolean deflated = (new ByteSource(recipe).get() & DEFLATED) != 0;
        Slice header = header(recipe);
        Slice name = ZipLayout.localName(header);
        int method = Bytes.shortLe(header.array(), ZipLayout.LOCAL_METHOD);
        return new Description(
                "zip",
                new String(name.array(), name.offset(), name.length(), StandardCharsets.UTF_8),
                deflated
                        ? (dialect == Dialect.DEFLATE ? "" : "Deflate64, ") + DeflateTransform.encoder(coded)
                        : method == 0 ? "stored" : "header only",
                deflated,
                false);
    }

    /** Notes the header, with the descriptor's sums in place of its own if there is one. */
    @Override
    public void note(Ledger ledger, Slice recipe, Slice original) {
        int flags = new ByteSource(recipe).get();
        byte[] header = original.slice(0, ZipLayout.localLength(original.array(), original.offset()))
                .toArray();
        if ((flags & DESCRIPTOR) != 0) {
            int width = (flags & DESCRIPTOR_WIDE) == 0 ? 4 : 8;
            int at = original.end() - 2 * width;
            byte[] bytes = original.array();
            sums(Bytes.intLe(bytes, at - 4), Bytes.intLe(bytes, at), Bytes.intLe(bytes, at + width))
                    .copyTo(header, ZipLayout.LOCAL_SUMS);
        }
        LocalHeaders.of(ledger).add(ledger.position(), header);
    }

    public static Slice sums(int crc, int compressedLength, int plainLength) {
        return descriptor(DESCRIPTOR | DESCRIPTOR_BARE, crc, compressedLength, plainLength);
    }

    public static Slice descriptor(int flags, int crc, int compressedLength, int plainLength) {
        if ((flags & DESCRIPTOR) == 0) {
            return Slice.EMPTY;
        }
        ByteSink descriptor = new ByteSink();
        if ((flags & DESCRIPTOR_BARE) == 0) {
            descriptor.putIntLe(ZipLayout.DESCRIPTOR_SIGNATURE);
        }
        descriptor.putIntLe(crc);
        return (flags & DESCRIPTOR_WIDE) == 0
                ? descriptor.putIntLe(compressedLength).putIntLe(plainLength).slice()
                : descriptor.putLongLe(compressedLength).putLongLe(plainLength).slice();
    }

    private static int flags(ByteSource recipe) {
        return recipe.getVariant(ALL_FLAGS, "ZIP entry flags");
    }

    /** Rebuilds the header, with zeros for implied sums. */
    private static Slice header(Slice recipe) {
        ByteSource source = new ByteSource(recipe);
        boolean implied = (flags(source) & (SUMS_TRUE | SUMS_ZERO)) != 0;
        ByteSink header = new ByteSink(recipe.length() + ZipLayout.LOCAL_FIXED)
                .putIntLe(ZipLayout.LOCAL_SIGNATURE)
                .put(source.take(ZipLayout.LOCAL_SUMS - ZipLayout.LOCAL_VERSION))
                .put(implied ? sums(0, 0, 0) : source.take(ZipLayout.SUMS_LENGTH));
        Slice extra = source.takeCounted();
        Slice name = source.rest();
        if ((name.length() | extra.length()) > 0xFFFF) {
            throw Refusal.damaged("a ZIP header is too long");
        }
        return header.putIntLe(name.length() | (extra.length() << 16))
                .put(name)
                .put(extra)
                .slice();
    }
}
