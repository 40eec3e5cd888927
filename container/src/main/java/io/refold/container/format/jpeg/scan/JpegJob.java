package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.JpegTransform;
import io.refold.container.format.jpeg.Stripes;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Workbench;
import io.refold.container.work.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Codes an image with the built-in model. Threads take turns to read a stripe, and model theirs side by side. */
final class JpegJob {
    /** The quick codec learns so soon that short stripes cost little, and they spare the garbage collector. */
    private static final int QUICK_BLOCKS = 1 << 16;

    /**
     * Below half a bit for each coefficient, an image is mostly low waves, which the adaptive model foresees from a
     * block's borders and the quick one cannot. That saves a tenth to a third more, so it pays at every level.
     */
    private static final int SMOOTH_BYTES_PER_BLOCK = 4;

    private final Stripes stripes;
    private final Cancellation cancellation;
    private final List<ScanReader> readers = new ArrayList<>();
    private final List<Integer> unitsPerRow = new ArrayList<>();
    private final Slice[] coded;
    private int stripesRead;
    private int rowsRead;

    private record Numbered(int index, Stripe stripe) {}

    private JpegJob(Image image, Stripes stripes, Cancellation cancellation) {
        this.stripes = stripes;
        this.cancellation = cancellation;
        coded = new Slice[stripes.count()];
        for (Image.Extent extent : image.scans()) {
            readers.add(
                    new ScanReader(image.frame(), extent.scan(), image.bytes().array(), extent.end()));
            unitsPerRow.add(extent.scan().unitsPerRow(image.frame()));
        }
    }

    static Outcome run(Image image, Workbench bench) {
        return bench.recall(JpegJob.class, 0, List.of(image.bytes()), () -> encode(image, bench));
    }

    private static Outcome encode(Image image, Workbench bench) {
        Settings settings = bench.settings();
        Outcome byLepton = settings.lepton() ? LeptonJob.run(image, bench) : null;
        if (byLepton != null) {
            return byLepton;
        }
        Frame frame = image.frame();
        long affordableRows = (long) Stripes.MAX_BLOCKS_PER_BYTE * image.scanBytes() / frame.blocksPerRow();
        int rows = (int) Math.min(frame.rows(), affordableRows);
        if (rows == 0) {
            return Outcome.declined(JpegTransform.FORMAT, "too short for its dimensions");
        }
        long roomyRows = settings.jobMemory() / 2 / Stripe.BLOCK_BYTES / frame.blocksPerRow();
        JpegTransform codec = codec(settings, image);
        if (codec == JpegTransform.QUICK) {
            roomyRows = Math.min(roomyRows, QUICK_BLOCKS / frame.blocksPerRow());
        }
        int mostRows = (int) Math.max(1, Math.min(Stripe.maxRows(frame), roomyRows));
        int rowsEach = Frame.divideUp(rows, Frame.divideUp(rows, mostRows));
        Stripes stripes = new Stripes(frame, image.quantisers(), codec, rows, rowsEach);
        if (stripes.memory() > settings.jobMemory()) {
            return Outcome.declined(JpegTransform.FORMAT, "over the memory limit");
        }
        JpegJob job = new JpegJob(image, stripes, bench.cancellation());
        stripes.share(bench.site(), job::codeStripes);
        return job.outcome(image);
    }

    private static JpegTransform codec(Settings settings, Image image) {
        if (settings.affords(Effort.JPEG_NETWORK)) {
            return JpegTransform.NETWORK;
        } else if (settings.affords(Effort.STRONG_JPEG)) {
            return JpegTransform.STRONG;
        }
        long blocks = (long) image.frame().rows() * image.frame().blocksPerRow();
        boolean smooth = image.scanBytes() < SMOOTH_BYTES_PER_BLOCK * blocks;
        return smooth || settings.affords(Effort.ADAPTIVE_JPEG) ? JpegTransform.ADAPTIVE : JpegTransform.QUICK;
    }

    private void codeStripes() {
        while (codeNextStripe()) {
            cancellation.check();
        }
    }

    /** A method of its own, so that no stripe is still held while the next is read. */
    private boolean codeNextStripe() {
        Numbered next = readStripe();
        if (next == null) {
            return false;
        }
        coded[next.index()] = stripes.encode(next.stripe(), cancellation);
        return true;
    }

    /** Returns the next stripe, without the rows that no scan reaches. */
    private synchronized @Nullable Numbered readStripe() {
        if (stripesRead == coded.length || readers.stream().allMatch(ScanReader::finished)) {
            return null;
        }
        Stripe stripe = stripes.empty(stripesRead);
        int firstRow = rowsRead;
        for (int i = 0; i < readers.size(); i++) {
            readers.get(i).walk(stripe, cancellation);
            rowsRead = Math.max(rowsRead, Frame.divideUp(readers.get(i).units(), unitsPerRow.get(i)));
        }
        return new Numbered(stripesRead++, new Stripe(rowsRead - firstRow, stripe.planes()));
    }

    private synchronized Outcome outcome(Image image) {
        ByteSink recipe = image.startRecipe().putVarint(rowsRead).putVarint(stripes.rowsEach());
        int goodBytes = 0;
        for (ScanReader reader : readers) {
            reader.describe(recipe);
            goodBytes += reader.goodBytes();
        }
        if (goodBytes < JpegDetector.MIN_SCAN_BYTES / 2) {
            return Outcome.declined(JpegTransform.FORMAT, "damaged scan");
        }
        int size = 0;
        for (int i = 0; i < stripesRead; i++) {
            size += coded[i].length() + Integer.BYTES;
        }
        ByteSink all = new ByteSink(size);
        for (int i = 0; i < stripesRead - 1; i++) {
            all.putCounted(coded[i]);
        }
        all.put(coded[stripesRead - 1]);
        return new Outcome.Unfolded(stripes.codec(), recipe.slice(), all.slice(), 0);
    }
}
