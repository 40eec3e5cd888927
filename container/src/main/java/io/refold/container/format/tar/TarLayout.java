package io.refold.container.format.tar;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.nio.charset.StandardCharsets;

/** The headers of a tar member: POSIX's ustar and pax, and GNU's long names and sizes. Any bytes may be asked about. */
public final class TarLayout {
    public static final int BLOCK = 512;
    public static final int SUM = 148;

    /** Nearly every writer spells the checksum in this many octal digits, and follows them with two other bytes. */
    public static final int SUM_DIGITS = 6;

    private static final int SUM_LENGTH = 8;
    private static final int NAME_LENGTH = 100;
    private static final int SIZE = 124;
    private static final int SIZE_LENGTH = 12;
    private static final int TYPE = 156;
    private static final int MAGIC = 257;
    private static final int PREFIX = 345;
    private static final int PREFIX_LENGTH = 155;
    private static final byte[] POSIX = Ascii.of("ustar\0");
    private static final long MAX_SIZE = 1L << 55;

    /** What a member's headers say. The size is that of the data after them, without its padding. */
    public record Member(String name, long size) {}

    private TarLayout() {}

    /** Returns the sum of a header's bytes, with spaces for its checksum field. */
    public static int sum(byte[] bytes, int header) {
        int sum = SUM_LENGTH * ' ';
        for (int i = 0; i < BLOCK; i++) {
            sum += bytes[header + i] & 0xFF;
        }
        for (int i = SUM; i < SUM + SUM_LENGTH; i++) {
            sum -= bytes[header + i] & 0xFF;
        }
        return sum;
    }

    public static boolean isHeader(byte[] bytes, int header) {
        long claimed = number(bytes, header + SUM, SUM_LENGTH, 8);
        return claimed > 0 && claimed == sum(bytes, header);
    }

    /** Returns the length of a header that only adds to the next one, with its data; or 0 for any other header. */
    public static long extensionLength(byte[] bytes, int header) {
        int type = bytes[header + TYPE];
        return type == 'x' || type == 'L' || type == 'K' ? BLOCK + padded(size(bytes, header)) : 0;
    }

    public static long padded(long size) {
        return (size + BLOCK - 1) & -BLOCK;
    }

    /** Reads any extensions and then the member's own header, which is the last block. */
    public static Member member(Slice headers) {
        byte[] bytes = headers.array();
        int last = headers.end() - BLOCK;
        String name = text(bytes, last, NAME_LENGTH);
        if (bytes[last + PREFIX] != 0 && Bytes.startsWith(bytes, last + MAGIC, headers.end(), POSIX)) {
            name = text(bytes, last + PREFIX, PREFIX_LENGTH) + "/" + name;
        }
        // Links, devices and folders have no data, whatever their size says.
        boolean hasData = bytes[last + TYPE] < '1' || bytes[last + TYPE] > '6';
        Member member = new Member(name, hasData ? size(bytes, last) : 0);
        for (int at = headers.offset(); at < last; ) {
            long length = extensionLength(bytes, at);
            if (length == 0 || length > last - at) {
                break;
            }
            int size = (int) size(bytes, at);
            if (bytes[at + TYPE] == 'L') {
                member = new Member(text(bytes, at + BLOCK, size), member.size);
            } else if (bytes[at + TYPE] == 'x') {
                member = withRecords(member, bytes, at + BLOCK, at + BLOCK + size);
            }
            at += (int) length;
        }
        return member;
    }

    /** Applies pax records, each "LENGTH KEY=VALUE" and a line feed. */
    private static Member withRecords(Member plain, byte[] bytes, int start, int end) {
        Member member = plain;
        for (int at = start; at < end; ) {
            int space = Ascii.skipDigits(bytes, at, end);
            int length = Ascii.number(bytes, at, space);
            if (length <= space - at + 1 || length > end - at) {
                break;
            }
            at += length;
            int value = space + " path=".length();
            if (Bytes.startsWith(bytes, space, at - 1, Ascii.of(" path="))) {
                member = new Member(text(bytes, value, at - 1 - value), member.size);
            } else if (Bytes.startsWith(bytes, space, at - 1, Ascii.of(" size="))) {
                member = new Member(member.name, number(bytes, value, at - 1 - value, 10));
            }
        }
        return member;
    }

    private static long size(byte[] bytes, int header) {
        boolean binary = bytes[header + SIZE] < 0;
        return binary
                ? Long.reverseBytes(Bytes.longLe(bytes, header + SIZE + SIZE_LENGTH - Long.BYTES)) & (MAX_SIZE - 1)
                : number(bytes, header + SIZE, SIZE_LENGTH, 8);
    }

    private static long number(byte[] bytes, int start, int length, int radix) {
        int end = start + length;
        long value = 0;
        for (int at = Ascii.skipSpaces(bytes, start, end); at < end && value < MAX_SIZE; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit >= radix) {
                break;
            }
            value = (value * radix) + digit;
        }
        return value;
    }

    private static String text(byte[] bytes, int start, int most) {
        int length = 0;
        while (length < most && bytes[start + length] != 0) {
            length++;
        }
        return new String(bytes, start, length, StandardCharsets.UTF_8);
    }
}
