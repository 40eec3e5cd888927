package io.refold.container.format.zip;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ledger page of ZIP local headers that no central directory has claimed yet. */
public final class LocalHeaders implements Ledger.Page {
    private static final int ENTRY_OVERHEAD = 40;

    private final List<byte[]> headers = new ArrayList<>();
    private long[] positions = new long[16];
    private long size;

    public static LocalHeaders of(Ledger ledger) {
        return ledger.page(LocalHeaders.class, LocalHeaders::new);
    }

    public int count() {
        return headers.size();
    }

    public Slice header(int index) {
        return Slice.of(headers.get(index));
    }

    public long position(int index) {
        return positions[index];
    }

    @Override
    public long size() {
        return size;
    }

    void add(long position, byte[] header) {
        if (count() == positions.length) {
            positions = Arrays.copyOf(positions, 2 * count());
        }
        positions[count()] = position;
        headers.add(header);
        size += header.length + ENTRY_OVERHEAD;
    }

    void keepFirst(int kept) {
        while (count() > kept) {
            size -= headers.remove(count() - 1).length + ENTRY_OVERHEAD;
        }
    }
}
