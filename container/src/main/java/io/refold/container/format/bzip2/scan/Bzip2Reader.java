package io.refold.container.format.bzip2.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.bzip2.Bzip2Transform;
import io.refold.container.format.bzip2.Bzip2Writer;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;

/** Makes a step of each block, up to the first thing that is none, which in a sound stream is its trailer. */
final class Bzip2Reader implements Reader {
    static final int HEADER = 4;

    /** Long runs let a block stand for up to 46 MB, but a step may hold only so many segments' worth. */
    private static final int MAX_SEGMENTS = 4;

    private final int maxBlock;
    private int skip = HEADER;
    private int leadingBits;
    private boolean opened;
    private boolean apache;

    Bzip2Reader(int maxBlock) {
        this.maxBlock = maxBlock;
    }

    @Override
    public Progress read(Layer layer) {
        if (layer.shouldWaitFor(Bzip2Parser.MAX_LENGTH)) {
            return Progress.STARVED;
        }
        layer.literal(skip);
        skip = 0;
        Bzip2Parser parser =
                new Bzip2Parser(layer.peek(0, Math.min(layer.available(), Bzip2Parser.MAX_LENGTH)), leadingBits);
        if (!parser.readHeader()) {
            return Progress.DONE;
        }
        Slice last = parser.readLastBytes(maxBlock);
        if (last == null) {
            layer.waste(Math.max(maxBlock, parser.position / Byte.SIZE));
            layer.leaveAlone(0, "bzip2", "no valid block");
            return Progress.DONE;
        }
        int length = (int) (parser.position / Byte.SIZE);
        if (!parser.hasCodesOf(apache)) {
            apache = !apache;
            if (!parser.hasCodesOf(apache)) {
                layer.waste(last.length());
                layer.leaveAlone(length, "bzip2", "written by an unknown encoder");
                return Progress.DONE;
            }
        }
        int longest = Math.max(MAX_SEGMENTS * layer.settings().segmentSize(), 2 * maxBlock);
        Slice text = parser.text(last, longest);
        // A text that was too long counts too, or a flood of them would take for ever.
        if (!layer.mayUnfold(text == null ? longest : text.length())) {
            layer.waste(longest);
            layer.leaveAlone(length, "bzip2", Layer.TOO_MUCH);
            return Progress.DONE;
        } else if (text == null) {
            layer.leaveAlone(length, "bzip2", "mostly long runs");
        } else if (Bzip2Writer.memory(text.length()) > layer.settings().jobMemory()) {
            layer.leaveAlone(length, "bzip2", "over the memory limit");
        } else {
            emit(layer, parser, layer.peek(0, length), text);
        }
        leadingBits = (int) parser.position & 7;
        return Progress.AGAIN;
    }

    private void emit(Layer layer, Bzip2Parser parser, Slice block, Slice text) {
        int flags = (apache ? Bzip2Transform.APACHE : 0) | (opened ? Bzip2Transform.CONTINUES : 0);
        int leading = (0x100 | (layer.bytes()[layer.position()] & 0xFF)) >> (Byte.SIZE - leadingBits);
        Slice recipe =
                new ByteSink().put(flags).put(leading).putVarint(parser.origin).slice();
        if (!opened) {
            layer.openChild(null);
            opened = true;
        }
        layer.emit(block.length(), text, new Bzip2Job(recipe, block, text));
    }
}
