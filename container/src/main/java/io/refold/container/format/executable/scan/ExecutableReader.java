package io.refold.container.format.executable.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.executable.BranchFilter;
import io.refold.container.format.executable.CodeTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import org.jspecify.annotations.Nullable;

/** Passes an executable, up to the end of its code, to a child layer. There its constants are scanned as usual. */
final class ExecutableReader implements Reader {
    /** Holding back more than this many segments to see an ELF file's section headers is not worth the memory. */
    private static final int MAX_WAIT = 4;

    private static final int COST_OF_HEADERS = 2 << 10;

    private final BranchFilter filter;
    private @Nullable Code code;
    private long done;

    ExecutableReader(BranchFilter filter) {
        this.filter = filter;
    }

    @Override
    public Progress read(Layer layer) {
        int segmentSize = layer.settings().segmentSize();
        if (code == null) {
            long extent = new CodeFinder(layer.peek(0, layer.available())).extent();
            if (layer.shouldWaitFor(extent <= (long) MAX_WAIT * segmentSize ? extent : segmentSize)) {
                return Progress.STARVED;
            }
            code = new CodeFinder(layer.peek(0, layer.available())).code(filter);
            if (code == null || !code.isWorthFiltering()) {
                layer.waste(COST_OF_HEADERS);
                return Progress.DONE;
            }
            layer.openStage(null).attach(code);
        }
        long rest = code.start() + code.length() - done;
        if (layer.shouldWaitFor(Math.min(rest, segmentSize))) {
            return Progress.STARVED;
        }
        int length = (int) Math.min(rest, Math.min(segmentSize, layer.available()));
        if (length == 0) {
            return Progress.DONE;
        }
        int dataLength = (int) Math.max(0, Math.min(length, code.start() - done));
        int address = code.address() + (int) (done + dataLength - code.start());
        byte[] payload = layer.peek(0, length).toArray();
        filter.apply(payload, dataLength, length, address, 1);
        byte[] recipe = new CodeTransform.Recipe(filter, done > 0, dataLength, address).toBytes();
        layer.emit(length, Slice.of(payload), bench -> Outcome.unfolded(CodeTransform.INSTANCE, recipe, new byte[0]));
        done += length;
        return length == rest ? Progress.DONE : Progress.AGAIN;
    }
}
