package io.refold.container.format.text.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Radix;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Finds Base64 by how it spells the first bytes of the commonest formats, however short it is or its first line. */
public final class Base64Detector implements Detector {
    /** gzip, ZIP, PNG, JPEG and PDF. */
    private static final List<byte[]> OPENINGS =
            List.of(Ascii.of("H4sI"), Ascii.of("UEsDB"), Ascii.of("iVBORw0KGg"), Ascii.of("/9j/"), Ascii.of("JVBERi"));

    /** What follows the "e" of a zlib header with a 32 KiB window, by level. */
    private static final String ZLIB_LEVELS = "AFJN";

    /** Hardly any word or name is this long, and hardly any Base64 has shorter lines. */
    private static final int MIN_FIRST_LINE = 40;

    private static final int ZLIB_PROBE = 512;

    @Override
    public Feature feature() {
        return Feature.BASE64;
    }

    @Override
    public int[] signatures() {
        int[] signatures = new int[OPENINGS.size() + ZLIB_LEVELS.length()];
        for (int i = 0; i < signatures.length; i++) {
            signatures[i] = i < OPENINGS.size()
                    ? Bytes.shortBe(OPENINGS.get(i), 0)
                    : ('e' << 8) | ZLIB_LEVELS.charAt(i - OPENINGS.size());
        }
        return signatures;
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        byte[] bytes = layer.bytes();
        int at = layer.position();
        boolean found = bytes[at] == 'e' && isZlib(layer);
        for (byte[] opening : OPENINGS) {
            found |= bytes[at] == opening[0] && Bytes.startsWith(bytes, at, layer.limit(), opening);
        }
        return found ? TextReader.nested(Radix.BASE64, null, 0) : null;
    }

    /** Two digits prove nothing, so the stream's start has to inflate. */
    private static boolean isZlib(Layer layer) {
        byte[] bytes = layer.bytes();
        int at = layer.position();
        if (layer.available() < MIN_FIRST_LINE
                || Radix.BASE64.skipDigits(bytes, at, at + MIN_FIRST_LINE) < at + MIN_FIRST_LINE) {
            return false;
        }
        Slice header = Decoded.of(Radix.BASE64, layer.peek(0, 4), false).bytes();
        if (header.length() < 2 || Bytes.shortBe(header.array(), 0) % 31 != 0) {
            return false;
        }
        layer.waste(ZLIB_PROBE);
        Slice digits = Paragraph.read(Radix.BASE64, bytes, at, ZLIB_PROBE, at + Math.min(layer.available(), LOOKAHEAD))
                .digits();
        Slice start = Decoded.of(Radix.BASE64, digits, false).bytes();
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(start.array(), 0, start.length());
            return inflater.inflate(new byte[4 * ZLIB_PROBE]) > start.length() / 2;
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
        }
    }
}
