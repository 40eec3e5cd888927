package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.JpegException;
import io.refold.container.format.jpeg.syntax.JpegScan;
import io.refold.container.format.jpeg.syntax.MarkerParser;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.StandardTables;
import java.util.ArrayList;
import java.util.List;

/** A step's payload, parsed: a JPEG without its start marker and without the entropy-coded bytes of its scans. */
record Headers(Slice payload, Frame frame, List<JpegScan> scans, Quantiser[] quantisers) {
    /** Reads the two numbers that every JPEG recipe begins with. */
    static Headers parse(ByteSource recipe, Slice stored) {
        int scanCount = recipe.getVarint(MarkerParser.MAX_SCANS);
        Slice payload = withStandardTables(stored, recipe.getVarint(Integer.MAX_VALUE));
        MarkerParser parser = new MarkerParser(payload.array(), payload.offset(), payload.end());
        List<JpegScan> scans = new ArrayList<>();
        try {
            while (scans.size() < scanCount) {
                scans.add(parser.nextScan());
            }
            return new Headers(payload, parser.frame(), scans, parser.quantisers());
        } catch (JpegException e) {
            throw Refusal.damaged("a JPEG's headers are unusable: " + e.getMessage());
        }
    }

    /** Writes everything around scans of the given lengths, and returns where each of them starts. */
    int[] layOut(int[] scanLengths, byte[] output) {
        long total = 2L + payload.length();
        for (int length : scanLengths) {
            total += length;
        }
        if (total != output.length) {
            throw Refusal.damaged("a JPEG's parts do not add up to its length");
        }
        output[0] = (byte) 0xFF;
        output[1] = (byte) MarkerParser.START_OF_IMAGE;
        int[] starts = new int[scanLengths.length];
        int from = payload.offset();
        int to = 2;
        for (int i = 0; i < starts.length; i++) {
            int length = scans.get(i).start() - from;
            System.arraycopy(payload.array(), from, output, to, length);
            from += length;
            starts[i] = to + length;
            to = starts[i] + scanLengths[i];
        }
        System.arraycopy(payload.array(), from, output, to, payload.end() - from);
        return starts;
    }

    /** Puts back the tables that the payload leaves out, unless {@code omission} is zero. */
    private static Slice withStandardTables(Slice stored, int omission) {
        if (omission == 0) {
            return stored;
        }
        ByteSource source = new ByteSource(stored);
        return new ByteSink()
                .put(source.take((omission - 1) / StandardTables.SPELLINGS))
                .put(StandardTables.spelling((omission - 1) % StandardTables.SPELLINGS))
                .put(source.rest())
                .slice();
    }
}
