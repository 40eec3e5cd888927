package io.refold.container.format.classfile.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.classfile.ClassTransform;
import io.refold.container.format.classfile.ClassWalk;
import io.refold.container.format.classfile.PoolOrder;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Walk;
import io.refold.container.work.Cancellation;
import org.jspecify.annotations.Nullable;

/** Finds Java class files of any version, and takes each apart as one step. */
public final class ClassDetector implements Detector {
    /** A Mach-O file for several processors has the same magic, and then their small number. */
    private static final int FIRST_VERSION = 45;

    @Override
    public Feature feature() {
        return Feature.CLASSES;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(feature()) && settings.affords(Effort.REWRITING);
    }

    @Override
    public int[] signatures() {
        return new int[] {ClassTransform.MAGIC >>> 16};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        boolean found = layer.available() > ClassTransform.HEADER
                && Bytes.intBe(layer.bytes(), layer.position()) == ClassTransform.MAGIC
                && Bytes.shortBe(layer.bytes(), layer.position() + 6) >= FIRST_VERSION;
        return found ? ClassDetector::read : null;
    }

    private static Reader.Progress read(Layer layer) {
        int most = Math.min(ClassTransform.MAX_LENGTH, layer.settings().segmentSize());
        int available = Math.min(layer.available(), most);
        long length = ClassExtent.of(layer.peek(0, available));
        if (length > available && length <= most && layer.canGrow()) {
            return Reader.Progress.STARVED;
        } else if (length < 0 || length > available) {
            layer.waste(Math.min(Math.abs(length), available));
        } else {
            Slice file = layer.peek(0, (int) length);
            layer.emit(file.length(), bench -> unfold(file, bench.cancellation()));
        }
        return Reader.Progress.DONE;
    }

    private static Outcome unfold(Slice file, Cancellation cancellation) {
        ColumnSink columns = new ColumnSink();
        Walk walk = Walk.unfolding(file, columns);
        try {
            ClassTransform.header(walk);
            PoolSpeller speller = new PoolSpeller(file, walk, columns);
            int[] pool = speller.load();
            PoolOrder.Style style = speller.style();
            ClassWalk classWalk = new ClassWalk(walk, speller, cancellation);
            classWalk.body();
            classWalk.pool(pool, style);
            Walk.require(walk.position() == file.length());
            return Outcome.unfolded(ClassTransform.INSTANCE, speller.twins.slice(), columns);
        } catch (Refusal e) {
            return Outcome.declined("class", "malformed");
        }
    }
}
