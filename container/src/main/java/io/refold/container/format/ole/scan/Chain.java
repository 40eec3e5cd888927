package io.refold.container.format.ole.scan;

import io.refold.container.bytes.Slice;

/** One stream of a compound file, as the offsets of its sectors. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Chain(Slice file, int[] sectors, int sectorSize) {
    /** Excel's records (MS-XLS) have a 16-bit type and length, and then at most 8,224 bytes. */
    private static final int RECORD_HEADER = 4;

    private static final int WORKBOOK_START = 0x0809;
    private static final int DRAWINGS = 0x00EB;
    private static final int CONTINUE = 0x003C;

    int length() {
        return sectors.length * sectorSize;
    }

    /** Adds the stream's bytes if anything cuts through them, leaving out the headers inside a workbook's pictures. */
    void addIfCut(PieceGatherer pieces) {
        int added = 0;
        boolean inDrawings = false;
        for (int at = 0; shortAt(0) == WORKBOOK_START && at <= length() - RECORD_HEADER; ) {
            int type = shortAt(at);
            if (inDrawings && (type == DRAWINGS || type == CONTINUE)) {
                add(added, at, pieces);
                added = at + RECORD_HEADER;
            } else {
                inDrawings = type == DRAWINGS;
            }
            at += RECORD_HEADER + shortAt(at + 2);
        }
        if (added > 0 || !isInOrder()) {
            add(added, length(), pieces);
        }
    }

    private boolean isInOrder() {
        for (int i = 1; i < sectors.length; i++) {
            if (sectors[i] != sectors[i - 1] + sectorSize) {
                return false;
            }
        }
        return true;
    }

    private void add(int from, int to, PieceGatherer pieces) {
        for (int at = from; at < to; ) {
            int count = Math.min(to - at, sectorSize - (at % sectorSize));
            pieces.add(offset(at), count);
            at += count;
        }
    }

    private int shortAt(int at) {
        byte[] bytes = file.array();
        return (bytes[file.offset() + offset(at)] & 0xFF) | ((bytes[file.offset() + offset(at + 1)] & 0xFF) << 8);
    }

    private int offset(int at) {
        return sectors[at / sectorSize] + (at % sectorSize);
    }
}
