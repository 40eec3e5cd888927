package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts packed bytes, pushed in pieces of any size, into checked blocks and trailers. */
public final class BlockParser {
    private enum State {
        MAGIC,
        TYPE,
        LENGTH,
        CONTENT
    }

    private static final int CHECKSUM_LENGTH = 4;

    /** A claimed length is believed only as far as bytes arrive, beyond this much. */
    private static final int TRUSTED_LENGTH = 256 << 10;

    private final long memoryLimit;
    private State state;
    private long offset;
    private long start;
    private boolean sawTrailer;
    private int magicSeen;
    private int previousChecksum;
    private int type;
    private long length;
    private int lengthBits;
    private byte[] content = Slice.EMPTY.array();
    private int needed;
    private int filled;

    /** Begins at a file's magic or, if {@code atMark}, at one of its marks. */
    public BlockParser(long offset, boolean atMark, long memoryLimit) {
        this.offset = offset;
        this.memoryLimit = memoryLimit;
        state = atMark ? State.TYPE : State.MAGIC;
    }

    public long offset() {
        return offset;
    }

    /** Returns what the next block's checksum covers of the latest block. */
    public int link() {
        return previousChecksum;
    }

    /** Returns the memory that the block being read will take, with its body, if it is as long as it says. */
    public long memory() {
        long believed = state == State.CONTENT ? Math.min(needed, 64L * content.length) : 0;
        return (type >> Format.COMPRESSION_SHIFT) == Format.RAW ? believed : 2 * believed;
    }

    /** Returns how many bytes the block being read still lacks, or 0 if its length is not known yet. */
    public int restOfBlock() {
        return state == State.CONTENT ? needed - filled : 0;
    }

    /** Takes bytes up to the end of the next block, and returns it, or takes them all and returns null. */
    public @Nullable Block parse(ByteBuffer input) {
        while (input.hasRemaining()) {
            if (state == State.CONTENT) {
                int count = Math.min(input.remaining(), needed - filled);
                makeRoom(count);
                input.get(content, filled, count);
                filled += count;
                offset += count;
                if (filled == needed) {
                    return complete();
                }
            } else {
                parseHeader(input.get() & 0xFF);
                offset++;
            }
        }
        return null;
    }

    /** Checks that the input may end here. */
    public void end() {
        if (state == State.MAGIC && magicSeen == 0 && sawTrailer) {
            return;
        }
        throw new Refusal(Refusal.Kind.TRUNCATED, offset == 0 ? "the input is empty" : "the input ends early")
                .at(offset);
    }

    private void parseHeader(int octet) {
        if (state == State.MAGIC) {
            parseMagic(octet);
        } else if (state == State.TYPE) {
            start = offset;
            type = octet;
            length = 0;
            lengthBits = 0;
            state = State.LENGTH;
        } else {
            length |= (long) (octet & 0x7F) << lengthBits;
            lengthBits += 7;
            if (octet < 0x80 && (octet > 0 || lengthBits == 7)) {
                beginContent();
            } else if (octet == 0 || lengthBits == 63) {
                throw Refusal.damaged("a length is malformed").at(start);
            }
        }
    }

    private void parseMagic(int octet) {
        if (magicSeen < Format.MAGIC.length()) {
            if ((byte) octet != Format.MAGIC.array()[magicSeen]) {
                throw sawTrailer
                        ? Refusal.damaged("junk follows the packed data").at(offset - magicSeen)
                        : new Refusal(Refusal.Kind.NOT_OURS, "not a Refold file").at(offset - magicSeen);
            }
            magicSeen++;
        } else if (octet == Format.VERSION) {
            magicSeen = 0;
            previousChecksum = 0;
            state = State.TYPE;
        } else {
            throw (octet == 0
                            ? Refusal.damaged("there is no format version 0")
                            : Refusal.unknown("format version", octet))
                    .at(offset);
        }
    }

    private void beginContent() {
        long contentLength = type == Format.TRAILER ? 0 : length;
        if (contentLength > Format.MAX_LENGTH) {
            throw Refusal.damaged("a block is too long").at(start);
        }
        needed = (int) contentLength + CHECKSUM_LENGTH;
        content = new byte[Math.min(needed, TRUSTED_LENGTH)];
        filled = 0;
        state = State.CONTENT;
    }

    private void makeRoom(int count) {
        if (filled + count > content.length) {
            // The bytes are there twice while their array grows, and a step may make as many again.
            if (2L * needed > memoryLimit) {
                throw Refusal.needsMemory(3L * needed, memoryLimit).at(start);
            }
            content = Arrays.copyOf(content, (int) Math.min(needed, 32L * (filled + count)));
        }
    }

    private Block complete() {
        Slice body = new Slice(content, 0, needed - CHECKSUM_LENGTH);
        int checksum = Bytes.intLe(content, body.length());
        content = Slice.EMPTY.array();
        if (type == Format.TRAILER) {
            sawTrailer = true;
            state = State.MAGIC;
            return new Block(
                    start,
                    type,
                    new ByteSink().putVarint(length).putIntLe(checksum).slice());
        } else if (checksum != Format.checksum(previousChecksum, type, body.length(), List.of(body))) {
            throw Refusal.damaged("a block's checksum is wrong").at(start);
        }
        previousChecksum = Format.link(previousChecksum, type, body.length(), checksum);
        state = State.TYPE;
        return new Block(start, type, body);
    }
}
