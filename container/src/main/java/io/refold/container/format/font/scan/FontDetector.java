package io.refold.container.format.font.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.DeflateReader;
import io.refold.container.format.deflate.scan.ZlibWrapper;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Finds fonts, and books a reader for each table. TrueType and CFF fonts begin with bytes that all binary data is full
 * of, so those are looked for only where a file or a stream begins.
 */
public final class FontDetector implements Detector {
    private static final int WOFF = 0x774F4646;
    private static final int OPEN_TYPE = 0x4F54544F;
    private static final int COLLECTION = 0x74746366;
    private static final int GLYF = 0x676C7966;
    private static final int CFF = 0x43464620;

    /** A bare CFF font's version and the length of its header. */
    private static final int CFF_START = 0x010004;

    private static final int HEADER = 12;
    private static final int ENTRY = 16;
    private static final int WOFF_HEADER = 44;
    private static final int WOFF_ENTRY = 20;

    /** Word scrambles a font's first 32 bytes, and with them two entries. */
    private static final int SCRAMBLED_ENTRIES = 2;

    private static final int MIN_ENTRIES = 3;

    /** A real font's tables lie before the next font. Without a limit, false directories could fill the memory. */
    private static final int MAX_BOOKINGS = 256;

    /** Offsets and lengths lie below 32 MiB, which those that are read from text never do. */
    private static final int OFFSET_BITS = 25;

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(Feature.FONTS) && settings.affords(Effort.REWRITING);
    }

    @Override
    public Feature feature() {
        return Feature.FONTS;
    }

    @Override
    public int[] signatures() {
        return new int[] {WOFF >>> 16, OPEN_TYPE >>> 16};
    }

    @Override
    public boolean triesFileStarts() {
        return true;
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        if (layer.available() < LOOKAHEAD || layer.bookings() > MAX_BOOKINGS) {
            return null;
        }
        Slice head = layer.peek(0, LOOKAHEAD);
        int magic = field(head, 0);
        if ((magic >>> 8) == CFF_START) {
            return new CffReader(Long.MAX_VALUE);
        } else if (magic == WOFF) {
            return directory(head, WOFF_HEADER, WOFF_ENTRY);
        } else if (magic == COLLECTION) {
            return directory(head, (field(head, HEADER) & (LOOKAHEAD - 1)) + HEADER, ENTRY);
        }
        boolean plain = isEntry(head, HEADER) && isEntry(head, HEADER + ENTRY);
        return directory(head, HEADER + (plain ? 0 : SCRAMBLED_ENTRIES * ENTRY), ENTRY);
    }

    /** Takes the directory to end with the first entry that is none. */
    private static @Nullable Reader directory(Slice head, int first, int entryLength) {
        boolean woff = entryLength == WOFF_ENTRY;
        int end = first;
        boolean hasOutlines = false;
        for (; isEntry(head, end); end += entryLength) {
            hasOutlines |= field(head, end) == GLYF || field(head, end) == CFF;
        }
        if (end - first < MIN_ENTRIES * entryLength || (woff && !hasOutlines)) {
            return null;
        }
        int directoryEnd = end;
        return layer -> {
            book(layer, head, first, directoryEnd, entryLength);
            return Reader.Progress.DONE;
        };
    }

    /** Each table is a run of leftovers by itself. */
    private static void book(Layer layer, Slice head, int first, int end, int entryLength) {
        boolean woff = entryLength == WOFF_ENTRY;
        for (int at = first; at < end; at += entryLength) {
            int tag = field(head, at);
            int offset = field(head, at + (woff ? 4 : 8));
            int length = field(head, at + 12);
            Reader content = tag == GLYF ? new GlyphsReader(length) : tag == CFF ? new CffReader(length) : null;
            boolean deflated = woff && field(head, at + 8) < length;
            Reader reader = (deflated && layer.settings().uses(Feature.ZLIB))
                    ? DeflateReader.nested(ZlibWrapper.ANNOUNCED, content)
                    : deflated ? null : content;
            if (offset >= end && length > 0) {
                layer.book(layer.offset() + offset, new Table(layer.offset() + offset, reader));
            }
        }
    }

    /** An entry has a tag of text, and then small numbers. */
    private static boolean isEntry(Slice head, int at) {
        if (at + WOFF_ENTRY > head.length() || (field(head, at + 12) >>> OFFSET_BITS) != 0) {
            return false;
        }
        for (int i = 0; i < Integer.BYTES; i++) {
            if (head.array()[head.offset() + at + i] < ' ') {
                return false;
            }
        }
        return (field(head, at + 8) >>> OFFSET_BITS) == 0;
    }

    private static int field(Slice head, int at) {
        return Bytes.intBe(head.array(), head.offset() + at);
    }

    /** Begins a table, unless something else has run into it. */
    private static final class Table implements Reader {
        private final long offset;
        private final @Nullable Reader content;
        private boolean begun;

        Table(long offset, @Nullable Reader content) {
            this.offset = offset;
            this.content = content;
        }

        @Override
        public Progress read(Layer layer) {
            if (!begun && layer.offset() == offset) {
                begun = true;
                layer.leaveAlone(0, "", "");
            }
            return (begun && content != null) ? content.read(layer) : Progress.DONE;
        }
    }
}
