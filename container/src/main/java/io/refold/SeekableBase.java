package io.refold;

import io.refold.container.bytes.Slice;
import io.refold.container.files.BulkInputStream;
import io.refold.container.inventory.Inventory;
import io.refold.container.pack.IncrementPacker;
import io.refold.container.restore.BaseFile;
import io.refold.internal.IncrementBase;
import io.refold.internal.IncrementWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Lends a base and the packing of increments to the archive module. */
final class SeekableBase extends IncrementBase {
    private final BaseFile file;
    private final RefoldOptions options;

    private SeekableBase(BaseFile file, RefoldOptions options) {
        this.file = file;
        this.options = options;
    }

    static @Nullable IncrementBase find(RefoldOptions options) throws IOException {
        BaseFile file = options.limits().base();
        return file != null && RefoldBase.reading(file::hasExcerpts) ? new SeekableBase(file, options) : null;
    }

    @Override
    public long originalLength() {
        return file.layout().originalLength();
    }

    @Override
    public byte[] note() throws IOException {
        return RefoldBase.reading(file::note);
    }

    @Override
    public InputStream original() {
        return new RefoldInputStream(new PackedBytes(), options.unobserved());
    }

    @Override
    public IncrementWriter newIncrement(OutputStream out, int frameSize) {
        Inventory inventory = options.newInventory();
        IncrementPacker packer = options.withSeekable(frameSize).newIncrementPacker(file, inventory);
        RefoldProcessor processor = new RefoldProcessor(packer, inventory, options);
        return new Writer(packer, processor, new RefoldOutputStream(out, processor), out);
    }

    private final class PackedBytes extends BulkInputStream {
        private Slice unread = Slice.EMPTY;
        private long position;

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            unread = unread.length() > 0 ? unread : RefoldBase.reading(() -> file.read(position));
            int count = Math.min(length, unread.length());
            unread.slice(0, count).copyTo(bytes, offset);
            unread = unread.from(count);
            position += count;
            return count == 0 && length > 0 ? -1 : count;
        }
    }

    private record Writer(
            IncrementPacker packer, RefoldProcessor processor, RefoldOutputStream stream, OutputStream out)
            implements IncrementWriter {
        @Override
        public void copy(Place start, Place end) throws IOException {
            processor.work(() -> packer.copy(start.offset(), start.crc(), end.offset(), end.crc()), out);
        }

        @Override
        public void spell(byte[] bytes) throws IOException {
            processor.work(() -> packer.spell(bytes), out);
        }

        @Override
        public void expect(long[] starts, long[] ends) {
            packer.expect(starts, ends);
        }

        @Override
        public boolean resemble(int number, long length) throws IOException {
            processor.work(() -> packer.resemble(number, length), out);
            return packer.holds(number);
        }

        @Override
        public void resembleNothing() throws IOException {
            processor.work(packer::resembleNothing, out);
        }
    }
}
