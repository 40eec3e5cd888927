package io.refold.container.format.jpeg.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the marker segments after a start-of-image marker, from one scan header to the next. */
public final class MarkerParser {
    public static final int FIRST_RESTART = 0xD0;
    public static final int START_OF_IMAGE = 0xD8;
    public static final int END_OF_IMAGE = 0xD9;
    /** Each scan visits every block, however few bytes it has. */
    public static final int MAX_SCANS = 256;

    /** The reason given for the processes that have no place in a {@link Frame}. */
    public static final String OTHER_PROCESS = "lossless or hierarchical";

    private static final int BASELINE = 0xC0;
    private static final int EXTENDED = 0xC1;
    private static final int PROGRESSIVE = 0xC2;
    static final int HUFFMAN_TABLES = 0xC4;
    private static final int START_OF_SCAN = 0xDA;
    private static final int QUANTISERS = 0xDB;
    private static final int RESTART_INTERVAL = 0xDD;
    private static final int MAX_COMPONENTS = 4;
    private static final int MAX_SHIFT = 11;
    private static final int MAX_STEPS = 1 << 16;

    private final byte[] bytes;
    private final int end;
    private final @Nullable HuffmanTable[] huffmanTables = new HuffmanTable[8];
    /** Where the entry of each table id begins, and that of each component as of its first scan; zero for none. */
    private final int[] quantiserEntries = new int[4];

    private final int[] componentQuantiserEntries = new int[MAX_COMPONENTS];
    /** By component and coefficient, one more than the lowest bit sent so far; zero before the first. */
    private byte[] progress = new byte[0];

    private @Nullable Frame frame;
    private int position;
    private int restartInterval;
    private int steps;
    private boolean cutShort;

    public MarkerParser(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.position = start;
        this.end = end;
    }

    /** Returns the frame, which precedes every scan. */
    public Frame frame() throws JpegException {
        if (frame == null) {
            throw new JpegException("no frame header");
        }
        return frame;
    }

    /** Tells whether a frame header was read, even of a kind we do not model. */
    public boolean hasFrame() {
        return frame != null;
    }

    /** Tells whether more bytes might have held the scan header that was not found. */
    public boolean cutShort() {
        return cutShort;
    }

    /** Returns the work done so far, in segments, tables and stray bytes. */
    public int steps() {
        return steps;
    }

    /** Returns each component's quantiser as of the scans read; a missing table and a zero step count as ones. */
    public Quantiser[] quantisers() throws JpegException {
        Quantiser[] quantisers = new Quantiser[frame().components().size()];
        for (int component = 0; component < quantisers.length; component++) {
            int entry = componentQuantiserEntries[component];
            int[] quantiserSteps = new int[64];
            int[] missingBits = new int[64];
            for (int k = 0; k < 64; k++) {
                int step = entry == 0 ? 1 : u8(entry) >> 4 == 0 ? u8(entry + 1 + k) : u16(entry + 1 + 2 * k);
                quantiserSteps[k] = Math.max(1, step);
                missingBits[k] = Math.max(0, progress[64 * component + k] - 1);
            }
            quantisers[component] = new Quantiser(quantiserSteps, missingBits);
        }
        return quantisers;
    }

    /** Steps over entropy-coded bytes. */
    public void resumeAt(int offset) {
        position = offset;
    }

    /** Reads up to the end of the next scan header. */
    public JpegScan nextScan() throws JpegException {
        while (++steps <= MAX_STEPS && end - position >= 4) {
            int marker = u8(position + 1);
            if (u8(position) != 0xFF || marker == 0xFF || marker < BASELINE || (marker & ~7) == FIRST_RESTART) {
                position++;
                continue;
            }
            int body = position + 4;
            int length = u16(position + 2) - 2;
            if (marker == START_OF_IMAGE || marker == END_OF_IMAGE || length < 0) {
                throw new JpegException("no scan");
            } else if (length > end - body) {
                break;
            }
            position = body + length;
            switch (marker) {
                case START_OF_SCAN -> {
                    return readScan(body, length);
                }
                case HUFFMAN_TABLES -> readHuffmanTables(body);
                case QUANTISERS -> readQuantisers(body);
                case RESTART_INTERVAL -> restartInterval = length < 2 ? 0 : u16(body);
                default -> {
                    if (marker < FIRST_RESTART && (marker == BASELINE || (marker & 3) != 0)) {
                        readFrame(marker, body, length);
                    }
                }
            }
        }
        cutShort = steps <= MAX_STEPS;
        throw new JpegException(cutShort ? "cut short before a scan" : "too many segments");
    }

    private void readFrame(int marker, int body, int length) throws JpegException {
        require(frame == null && length > 6 && length == 6 + 3 * u8(body + 5), "bad frame header");
        int count = u8(body + 5);
        List<Frame.Component> components = new ArrayList<>(count);
        for (int at = body + 6; at < body + length; at += 3) {
            int across = u8(at + 1) >> 4;
            int down = u8(at + 1) & 15;
            require(across >= 1 && across <= 4 && down >= 1 && down <= 4 && u8(at + 2) < 4, "bad frame header");
            // Sampling factors are relative, so a lone component's mean nothing.
            components.add(new Frame.Component(u8(at), count == 1 ? 1 : across, count == 1 ? 1 : down, u8(at + 2)));
        }
        frame = new Frame(marker == PROGRESSIVE, u16(body + 3), u16(body + 1), components);
        require((marker & 8) == 0, "arithmetic-coded");
        require(marker == BASELINE || marker == EXTENDED || marker == PROGRESSIVE, OTHER_PROCESS);
        require(u8(body) == 8, u8(body) + "-bit samples");
        require(count <= MAX_COMPONENTS, "more than four components");
        require(frame.width() > 0 && frame.height() > 0, "size not in the frame header");
        progress = new byte[64 * count];
    }

    private void readHuffmanTables(int body) throws JpegException {
        for (int at = body; position - at > HuffmanTable.MAX_LENGTH; steps++) {
            HuffmanTable table = new HuffmanTable(bytes, at + 1);
            int size = table.size();
            require((u8(at) & ~0x13) == 0 && size < position - at, "bad Huffman table");
            huffmanTables[(u8(at) >> 2) | (u8(at) & 3)] = table;
            at += 1 + size;
        }
    }

    private void readQuantisers(int body) throws JpegException {
        for (int at = body; position - at > 64; steps++) {
            int size = 64 << ((u8(at) >> 4) & 1);
            require((u8(at) & ~0x13) == 0 && size < position - at, "bad quantisation table");
            quantiserEntries[u8(at) & 3] = at;
            at += 1 + size;
        }
    }

    private JpegScan readScan(int body, int length) throws JpegException {
        boolean progressive = frame().progressive();
        require(length > 4 && length == 4 + 2 * u8(body) && u8(body) <= MAX_COMPONENTS, "bad scan header");
        int count = u8(body);
        // Sequential encoders leave anything in these fields, and decoders ignore them.
        int first = progressive ? u8(position - 3) : 0;
        int last = progressive ? u8(position - 2) : 63;
        int previousShift = progressive ? u8(position - 1) >> 4 : 0;
        int shift = progressive ? u8(position - 1) & 15 : 0;
        boolean refining = previousShift != 0;
        require(first <= last && last < 64 && shift <= MAX_SHIFT, "bad scan header");
        require(!progressive || (first == 0 ? last == 0 : count == 1), "bad scan header");
        require(!refining || previousShift == shift + 1, "bad scan header");

        int[] components = new int[count];
        HuffmanTable[] tables = new HuffmanTable[count];
        HuffmanTable[] acTables = new HuffmanTable[count];
        int taken = 0;
        for (int i = 0; i < count; i++) {
            components[i] = findComponent(u8(body + 1 + 2 * i), taken);
            taken |= 1 << components[i];
            int selectors = u8(body + 2 + 2 * i);
            acTables[i] = huffmanTable(1, selectors & 3);
            tables[i] = first == 0 ? huffmanTable(0, (selectors >> 4) & 3) : acTables[i];
            for (int k = first; k <= last; k++) {
                require(progress[64 * components[i] + k] == (refining ? shift + 2 : 0), "scans out of order");
            }
        }
        for (int component : components) {
            Arrays.fill(progress, 64 * component + first, 64 * component + last + 1, (byte) (shift + 1));
            if (componentQuantiserEntries[component] == 0) {
                int id = frame().components().get(component).quantiserId();
                componentQuantiserEntries[component] = quantiserEntries[id];
            }
        }
        JpegScan.Kind kind = kind(progressive, first, refining);
        return new JpegScan(kind, components, tables, acTables, first, last, shift, restartInterval, position);
    }

    private static JpegScan.Kind kind(boolean progressive, int first, boolean refining) {
        if (!progressive) {
            return JpegScan.Kind.SEQUENTIAL;
        }
        if (first == 0) {
            return refining ? JpegScan.Kind.DC_REFINEMENT : JpegScan.Kind.DC_FIRST;
        }
        return refining ? JpegScan.Kind.AC_REFINEMENT : JpegScan.Kind.AC_FIRST;
    }

    /** Some cameras give all components one id, so each is taken once, in order. */
    private int findComponent(int id, int taken) throws JpegException {
        List<Frame.Component> components = frame().components();
        for (int i = 0; i < components.size(); i++) {
            if (components.get(i).id() == id && ((taken >> i) & 1) == 0) {
                return i;
            }
        }
        throw new JpegException("scan of an unknown component");
    }

    private HuffmanTable huffmanTable(int tableClass, int id) {
        HuffmanTable table = huffmanTables[4 * tableClass + id];
        return table != null ? table : StandardTables.table(tableClass, id & 1);
    }

    private static void require(boolean condition, String reason) throws JpegException {
        if (!condition) {
            throw new JpegException(reason);
        }
    }

    private int u8(int offset) {
        return bytes[offset] & 0xFF;
    }

    private int u16(int offset) {
        return (u8(offset) << 8) | u8(offset + 1);
    }
}
