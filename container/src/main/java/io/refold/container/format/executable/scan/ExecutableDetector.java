package io.refold.container.format.executable.scan;

import io.refold.Feature;
import io.refold.container.format.executable.BranchFilter;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds executables and libraries for the processors that we have a filter for. */
public final class ExecutableDetector implements Detector {
    @Override
    public Feature feature() {
        return Feature.EXECUTABLES;
    }

    @Override
    public int[] signatures() {
        int[] signatures = {CodeFinder.ELF, CodeFinder.DOS, CodeFinder.MACH_O_64, CodeFinder.MACH_O_32};
        Arrays.setAll(signatures, i -> Integer.reverseBytes(signatures[i]) >>> 16);
        return signatures;
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        // What lies inside an executable that is being filtered would be filtered twice.
        if (layer.attached(Code.class) != null) {
            return null;
        }
        BranchFilter filter = new CodeFinder(layer.peek(0, Math.min(layer.available(), LOOKAHEAD))).filter();
        return filter == null ? null : new ExecutableReader(filter);
    }
}
