package io.refold.archive.read;

import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.MemberParser;
import io.refold.archive.tar.Pax;
import io.refold.archive.tar.Sums;
import io.refold.archive.tar.SumsReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** Compares an index with its tar while that is restored for some other end, so that testing takes only one pass. */
final class IndexCheck extends OutputStream {
    /** More than any parser takes. */
    private static final int MAX_HEADERS = 9 << 20;

    private final Index index;
    private final @Nullable SumsReader sums;
    private final MessageDigest hash = Digest.begin();
    private final MemberParser parser = new MemberParser();
    private final ByteArrayOutputStream headers = new ByteArrayOutputStream();

    /** The member whose headers come next. After the last, only zeros may. */
    private @Nullable Entry awaited;

    private long position;
    private long dataEnd;

    /** What the data that are passing should hash to, and where they end without their padding. */
    private @Nullable Digest promised;

    private long hashedEnd;

    IndexCheck(Index index, @Nullable SumsReader sums) throws IOException {
        this.sums = sums;
        this.index = index;
        awaited = index.next();
    }

    @Override
    public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int at = offset, end = offset + length, count; at < end; at += count, position += count) {
            if (position < hashedEnd) {
                count = (int) Math.min(end - at, hashedEnd - position);
                hash.update(bytes, at, count);
                require(position + count < hashedEnd || Digest.of(hash).equals(promised));
            } else if (position < dataEnd) {
                count = (int) Math.min(end - at, dataEnd - position);
            } else if (awaited == null) {
                count = 1;
                require(bytes[at] == 0);
            } else {
                require(awaited.offset() - dataEnd <= MAX_HEADERS);
                count = (int) Math.min(end - at, awaited.offset() - position);
                headers.write(bytes, at, count);
                if (position + count == awaited.offset()) {
                    check(awaited);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        index.close();
    }

    private void check(Entry listed) throws IOException {
        InputStream rest = new ByteArrayInputStream(headers.toByteArray());
        byte[] first = rest.readNBytes(Pax.RECORD);
        require(MemberParser.isHeader(first));
        Header found = parser.parse(first, rest).header();
        require(found != null && rest.available() == 0 && IndexedMembers.agree(listed.header(), found));
        headers.reset();
        dataEnd = listed.offset() + listed.header().dataLength();
        Kind kind = listed.header().kind();
        if (sums != null && Sums.areKeptFor(kind) && sums.next() instanceof Sums.Own own && kind == Kind.FILE) {
            promised = own.digest();
            hashedEnd = listed.offset() + listed.header().size();
        }
        awaited = index.next();
    }

    private static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new MalformedArchiveException(IndexedMembers.DISAGREES);
        }
    }
}
