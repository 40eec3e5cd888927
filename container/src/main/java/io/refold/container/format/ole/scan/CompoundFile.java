package io.refold.container.format.ole.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The chains of sectors in an OLE compound file (Microsoft's MS-CFB). They follow from its allocation table alone, so
 * the directory is never read. No sector is in two chains, whatever the table says.
 */
final class CompoundFile {
    static final int HEADER = 512;
    static final int SECTOR_SHIFT = 30;

    private static final int TABLE_SECTORS = 44;
    private static final int FIRST_LIST_SECTOR = 68;
    private static final int LIST = 76;
    private static final int FREE = -1;

    private final Slice bytes;
    private final int shift;
    private int[] next = new int[0];
    private final long length;
    private long work;

    /** Reads as much of the table as the bytes hold. They begin with a header for sectors of 512 or 4,096 bytes. */
    CompoundFile(Slice bytes) {
        this.bytes = bytes;
        shift = bytes.array()[bytes.offset() + SECTOR_SHIFT];
        length = readTable();
    }

    /** Returns the file's length as far as is known yet.  */
    long length() {
        return length;
    }

    int sectorSize() {
        return 1 << shift;
    }

    /** Returns how many bytes of table were read. */
    long work() {
        return work;
    }

    /** Returns the offsets of the sectors of each chain. A last sector that the file cuts short is left out. */
    List<int[]> chains(int fileLength) {
        int count = Math.max(0, Math.min(next.length, (fileLength >> shift) - 1));
        BitSet pointedTo = new BitSet();
        for (int sector = 0; sector < count; sector++) {
            if (next[sector] >= 0 && next[sector] < count) {
                pointedTo.set(next[sector]);
            }
        }
        List<int[]> chains = new ArrayList<>();
        BitSet visited = new BitSet();
        int[] offsets = new int[count];
        for (int head = pointedTo.nextClearBit(0); head < count; head = pointedTo.nextClearBit(head + 1)) {
            int size = 0;
            for (int sector = head; sector >= 0 && sector < count && !visited.get(sector); sector = next[sector]) {
                visited.set(sector);
                offsets[size++] = (sector + 1) << shift;
            }
            if (size > 1) {
                chains.add(Arrays.copyOf(offsets, size));
            }
        }
        return chains;
    }

    /** Returns the length that the table implies, or that is needed to read on. */
    private long readTable() {
        int perSector = sectorSize() / Integer.BYTES;
        long tableSectors = Integer.toUnsignedLong(intAt(TABLE_SECTORS));
        // All but the last of them are full, which bounds the table by the bytes that are there.
        long least = (tableSectors - 1) * perSector * sectorSize();
        if (tableSectors == 0 || least > bytes.length()) {
            return least;
        }
        int[] table = new int[(int) tableSectors * perSector];
        work = tableSectors * sectorSize();
        int entry = LIST;
        int listEnd = HEADER;
        long end = 0;
        for (int i = 0; i < tableSectors; i++, entry += Integer.BYTES) {
            if (entry == listEnd) {
                long list = offset(intAt(listEnd == HEADER ? FIRST_LIST_SECTOR : listEnd));
                if (list + sectorSize() > bytes.length()) {
                    return list + sectorSize();
                }
                entry = (int) list;
                listEnd = entry + sectorSize() - Integer.BYTES;
            }
            long sector = offset(intAt(entry));
            if (sector + sectorSize() > bytes.length()) {
                return sector + sectorSize();
            }
            for (int k = 0; k < perSector; k++) {
                table[(i * perSector) + k] = intAt((int) sector + (k * Integer.BYTES));
                end = table[(i * perSector) + k] == FREE ? end : offset((i * perSector) + k + 1);
            }
        }
        next = table;
        return end;
    }

    private long offset(int sector) {
        return (Integer.toUnsignedLong(sector) + 1) << shift;
    }

    private int intAt(int offset) {
        return Bytes.intLe(bytes.array(), bytes.offset() + offset);
    }
}
