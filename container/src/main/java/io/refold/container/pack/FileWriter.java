package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Compatibility;
import io.refold.container.frame.Block;
import io.refold.container.frame.CrcShift;
import io.refold.container.frame.Format;
import io.refold.container.frame.FrameIndex;
import io.refold.container.frame.Mark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Frames blocks into a packed file: magic, checksums, marks, index and trailer. */
final class FileWriter {
    /** Original bytes are gathered up to this much, so that their blocks' framing stays under 0.01%. */
    private static final int MIN_ORIGINAL_BLOCK = 256 << 10;

    /** Bytes that are stored as they are go in blocks of this length, since a reader holds a whole block to check it. */
    private static final int STORED_BLOCK = 1 << 20;

    final Deque<Slice> output = new ArrayDeque<>();
    private final boolean seekable;
    private final Compatibility compatibility;
    private final List<FrameIndex.Frame> frames = new ArrayList<>();
    private final CRC32 fileCrc = new CRC32();
    private final CRC32 frameCrc = new CRC32();
    private Rope unwritten = new Rope();
    private @Nullable Mark frameStart;
    private @Nullable Block baseName;
    private Slice note = Slice.EMPTY;
    private int fileId;
    private int previousChecksum;
    private long packedLength;
    private long originalLength;

    /** The CRC-32 of the original up to the end of the latest frame whose bytes were not seen, and where that is. */
    private int unseenCrc;

    private long unseenEnd;

    /** How long the file was when the run began, and what the names of the base take since. No span makes up for it. */
    private long overhead = Format.HEADER_LENGTH;

    private long runStart;
    private Consumer<Consumer<FileWriter>> journal = write -> {};

    FileWriter(boolean seekable, Compatibility compatibility) {
        this.compatibility = compatibility;
        this.seekable = seekable;
        write(new ByteSink().put(Format.MAGIC).put(Format.VERSION).slice());
    }

    /** Returns how long this many original bytes are once they are stored. */
    static long storedLength(long length) {
        return (length / STORED_BLOCK * Format.framedLength(STORED_BLOCK))
                + (length > 0 && length % STORED_BLOCK == 0 ? 0 : Format.framedLength(length % STORED_BLOCK));
    }

    /** Returns how much smaller than their originals the blocks are so far, with the 0.01% that they may grow. */
    long credit() {
        long pending = unwritten.length() == 0 ? 0 : Format.framedLength(unwritten.length());
        long length = originalLength - runStart;
        return length + (length / 10_000) - (packedLength - overhead + pending);
    }

    /** Makes the credit start from nothing, between frames, so that it is what a {@link #rehearsal} has had. */
    void beginRun() {
        runStart = originalLength;
        overhead = packedLength;
    }

    /** Returns a writer for frames whose place is not known yet. Its journal gets the calls to repeat on this one. */
    FileWriter rehearsal(Consumer<Consumer<FileWriter>> itsJournal) {
        FileWriter rehearsal = new FileWriter(seekable, compatibility);
        rehearsal.journal = itsJournal;
        return rehearsal;
    }

    void addBlocks(List<BlockEncoder.Encoded> blocks, Rope original) {
        journal.accept(file -> file.addBlocks(blocks, original));
        account(original);
        flushOriginal();
        for (BlockEncoder.Encoded block : blocks) {
            writeBlock(block.type(), block.content());
        }
    }

    void addOriginal(Rope original) {
        journal.accept(file -> file.addOriginal(original));
        account(original);
        unwritten.add(original);
        if (unwritten.length() >= MIN_ORIGINAL_BLOCK) {
            flushOriginal();
        }
    }

    /** Sets the block that names the base of the frames that begin from now on. */
    void nameBase(Block name) {
        baseName = name;
    }

    /** Adds a frame of one block, of whose original bytes only the length and the CRC-32 are known. */
    void addFrame(Block name, Block block, long length, int crc) {
        assert seekable && frameStart == null;
        unseenCrc = CrcShift.after(crcSoFar(), length, CrcShift.IEEE) ^ crc;
        fileCrc.reset();
        nameBase(name);
        begin(crc);
        originalLength += length;
        unseenEnd = originalLength;
        writeBlock(block.type(), new Rope().add(block.content()));
        endFrame(crc);
    }

    void endFrame() {
        journal.accept(FileWriter::endFrame);
        endFrame((int) frameCrc.getValue());
    }

    private void endFrame(int crc) {
        flushOriginal();
        if (frameStart != null) {
            writeBlock(
                    Format.FRAME_CHECK,
                    new Rope().add(new ByteSink().putIntLe(crc).slice()));
            frames.add(new FrameIndex.Frame(
                    frameStart.packedOffset(),
                    packedLength - frameStart.packedOffset(),
                    frameStart.originalOffset(),
                    originalLength - frameStart.originalOffset()));
            frameStart = null;
            frameCrc.reset();
        }
    }

    /** Sets what ends the last frame. */
    void setNote(Slice bytes) {
        note = bytes;
    }

    void endFile() {
        flushOriginal();
        if (note.length() > 0 && frameStart == null) {
            throw new IllegalStateException("a note needs a frame to lie in");
        }
        for (int at = 0; at < note.length(); at += STORED_BLOCK) {
            writeBlock(Format.NOTE, new Rope().add(note.slice(at, Math.min(note.length() - at, STORED_BLOCK))));
        }
        endFrame();
        if (seekable) {
            writeMark();
            writeBlock(Format.INDEX, new Rope().add(FrameIndex.write(frames)));
        }
        write(new ByteSink()
                .put(Format.TRAILER)
                .putVarint(originalLength)
                .putIntLe(crcSoFar())
                .slice());
    }

    private void account(Rope original) {
        for (Slice slice : original.slices()) {
            slice.sum(fileCrc);
            if (seekable) {
                slice.sum(frameCrc);
            }
        }
        if (original.length() > 0 && (seekable ? frameStart == null : originalLength == 0)) {
            begin((int) fileCrc.getValue());
        }
        originalLength += original.length();
    }

    /** Begins a frame, or a file that has none. The CRC-32 of the file's first bytes becomes its id. */
    private void begin(int firstCrc) {
        if (seekable) {
            fileId = originalLength == 0 ? firstCrc : fileId;
            frameStart = writeMark();
        }
        if (baseName != null) {
            writeBlock(baseName.type(), new Rope().add(baseName.content()));
            overhead += Format.framedLength(baseName.content().length());
        }
    }

    private int crcSoFar() {
        return CrcShift.after(unseenCrc, originalLength - unseenEnd, CrcShift.IEEE) ^ (int) fileCrc.getValue();
    }

    private Mark writeMark() {
        Mark mark = new Mark(fileId, packedLength, originalLength);
        writeBlock(Format.MARK, new Rope().add(mark.content()));
        return mark;
    }

    private void flushOriginal() {
        unwritten.split(STORED_BLOCK).forEach(part -> writeBlock(Format.ORIGINAL, part));
        unwritten = new Rope();
    }

    private void writeBlock(int type, Rope content) {
        if (!compatibility.readsBlock(type & Format.KIND_MASK)) {
            throw new IllegalStateException("release " + compatibility + " cannot read a block of type " + type);
        }
        int length = Math.toIntExact(content.length());
        int checksum = Format.checksum(previousChecksum, type, length, content.slices());
        previousChecksum = Format.link(previousChecksum, type, length, checksum);
        write(new ByteSink().put(type).putVarint(content.length()).slice());
        content.slices().forEach(this::write);
        write(new ByteSink().putIntLe(checksum).slice());
    }

    private void write(Slice bytes) {
        output.addLast(bytes);
        packedLength += bytes.length();
    }
}
