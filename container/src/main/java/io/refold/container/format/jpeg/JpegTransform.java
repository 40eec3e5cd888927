package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import io.refold.container.format.jpeg.syntax.ScanWriter;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.ArrayList;
import java.util.List;

/** The built-in codec: rebuilds a JPEG's scans from modelled coefficients, between the headers in the payload. */
public enum JpegTransform implements Transform {
    ADAPTIVE(20, "built-in"),
    STRONG(21, "built-in, strong"),
    QUICK(23, "built-in, quick"),
    NETWORK(24, "built-in, network");

    public static final String FORMAT = "jpeg";

    /** A block is as much work as a byte for each of its coefficients. */
    private static final int BLOCK_WORK = 64;

    private static final int VISITS_PER_WORK = 4;

    /** Listings say that an image is coded only in part if more bytes of its scans than this are kept as they are. */
    private static final int MOST_KEPT_UNSAID = 256;

    private final int id;
    private final String method;

    /** A scan is {@code units} units, spelled in {@code length} whole bytes, and then a tail kept as it was. */
    private record ScanRecipe(int units, int length, Slice departures, Slice tail) {}

    JpegTransform(int id, String method) {
        this.id = id;
        this.method = method;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        ByteSource source = new ByteSource(recipe);
        int scans = source.getVarint(MarkerParser.MAX_SCANS);
        // The omitted tables, the rows and the rows in a stripe.
        for (int field = 0; field < 3; field++) {
            source.getVarint();
        }
        long kept = 0;
        for (int i = 0; i < scans; i++) {
            source.getVarint();
            source.getVarint();
            source.takeCounted();
            kept += source.takeCounted().length();
        }
        return Description.of(FORMAT, kept > MOST_KEPT_UNSAID ? method + ", up to a fault" : method, false);
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        Headers headers = Headers.parse(recipe, parts.payload());
        Frame frame = headers.frame();
        long affordableRows = (long) Stripes.MAX_BLOCKS_PER_BYTE * output.length / frame.blocksPerRow();
        int rows = recipe.getVarint((int) Math.min(frame.rows(), affordableRows));
        int rowsEach = recipe.getVarint(Stripe.maxRows(frame));
        if (rows == 0 || rowsEach == 0) {
            throw Refusal.damaged("a JPEG has no rows");
        }
        // Few bytes can stand for many blocks, each of which is modelled once and visited by every scan.
        long blocks = (long) rows * frame.blocksPerRow();
        parts.charge().accept(blocks * (BLOCK_WORK + (headers.scans().size() / VISITS_PER_WORK)));
        Stripes stripes = new Stripes(frame, headers.quantisers(), this, rows, rowsEach);
        List<Slice> inputs = List.of(parts.recipe(), parts.coded(), parts.payload());
        parts.site()
                .twins()
                .fill(this, inputs, Slice.of(output), () -> rebuild(parts, recipe, headers, stripes, output));
    }

    private static void rebuild(Parts parts, ByteSource recipe, Headers headers, Stripes stripes, byte[] output) {
        List<ScanWriter> writers = prepareScans(recipe, headers, output);

        ByteSource coded = new ByteSource(parts.coded());
        List<Slice> codedStripes = new ArrayList<>();
        while (codedStripes.size() < stripes.count() - 1) {
            codedStripes.add(coded.takeCounted());
        }
        codedStripes.add(coded.rest());
        if (recipe.remaining() != 0) {
            throw Refusal.damaged("a JPEG's recipe is too long");
        }
        stripes.share(parts.site(), new StripeDecoder(stripes, codedStripes, writers, parts.cancellation()));
        writers.forEach(ScanWriter::finish);
    }

    /** Writes all that needs no coefficients, and returns the writers of the rest. */
    private static List<ScanWriter> prepareScans(ByteSource recipe, Headers headers, byte[] output) {
        List<ScanRecipe> scans = new ArrayList<>();
        int[] lengths = new int[headers.scans().size()];
        for (int i = 0; i < lengths.length; i++) {
            int allUnits = headers.scans().get(i).units(headers.frame());
            int units = allUnits - recipe.getVarint(allUnits);
            int length = recipe.getVarint(output.length);
            ScanRecipe scan = new ScanRecipe(units, length, recipe.takeCounted(), recipe.takeCounted());
            scans.add(scan);
            lengths[i] = (int) Math.min((long) length + scan.tail().length(), Integer.MAX_VALUE);
        }
        int[] starts = headers.layOut(lengths, output);
        List<ScanWriter> writers = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            JpegScan header = headers.scans().get(i);
            ScanRecipe scan = scans.get(i);
            int end = starts[i] + scan.length();
            scan.tail().copyTo(output, end);
            writers.add(
                    new ScanWriter(headers.frame(), header, scan.units(), scan.departures(), output, starts[i], end));
        }
        return writers;
    }
}
