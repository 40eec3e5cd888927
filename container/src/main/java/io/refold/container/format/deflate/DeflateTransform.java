package io.refold.container.format.deflate;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Pool;
import io.refold.core.deflate.Dialect;
import io.refold.core.refold.Refolder;
import io.refold.core.refold.UnknownModelException;
import java.util.List;
import java.util.zip.DataFormatException;

/** A segment of a raw DEFLATE stream: the payload is its plain text, the coded bytes are its corrections. */
public final class DeflateTransform implements Transform {
    /** The start of a stream that has no wrapper. */
    public static final DeflateTransform START = new DeflateTransform(3, false, Dialect.DEFLATE);

    /** A later segment of any stream. */
    public static final DeflateTransform NEXT = new DeflateTransform(4, true, Dialect.DEFLATE);

    /** A later segment of a Deflate64 stream. */
    public static final DeflateTransform NEXT_64 = new DeflateTransform(52, true, Dialect.DEFLATE64);

    private static final Pool<Refolder> REFOLDERS = new Pool<>(Refolder::new);
    private static final Pool<Refolder> REFOLDERS_64 = new Pool<>(() -> new Refolder(Dialect.DEFLATE64));

    private final int id;
    private final boolean continues;
    private final Dialect dialect;

    private DeflateTransform(int id, boolean continues, Dialect dialect) {
        this.dialect = dialect;
        this.id = id;
        this.continues = continues;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        refold(dialect, parts, output, 0, output.length);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return new Description("deflate", "", encoder(coded), true, continues);
    }

    /** Refolds a step's segment into the part of the output between a wrapper's header and trailer. */
    public static void refold(Parts parts, byte[] output, int start, int end) {
        refold(Dialect.DEFLATE, parts, output, start, end);
    }

    public static void refold(Dialect dialect, Parts parts, byte[] output, int start, int end) {
        if (start > end) {
            throw Refusal.damaged("a stream is shorter than its wrapper");
        }
        Slice stream = new Slice(output, start, end - start);
        if (parts.history() == 0) {
            List<Slice> inputs = List.of(parts.payload(), parts.coded());
            parts.site().twins().fill(dialect, inputs, stream, () -> replay(dialect, parts, stream));
        } else {
            replay(dialect, parts, stream);
        }
    }

    private static void replay(Dialect dialect, Parts parts, Slice stream) {
        Slice plain = parts.payload();
        Slice corrections = parts.coded();
        Pool<Refolder> pool = dialect == Dialect.DEFLATE ? REFOLDERS : REFOLDERS_64;
        Refolder refolder = pool.take();
        try {
            refolder.refold(
                    plain.array(),
                    plain.offset() - parts.history(),
                    parts.history(),
                    plain.length(),
                    corrections.array(),
                    corrections.offset(),
                    corrections.length(),
                    stream.array(),
                    stream.offset(),
                    stream.length(),
                    parts.cancellation()::check);
        } catch (DataFormatException e) {
            Refusal.Kind kind = e instanceof UnknownModelException ? Refusal.Kind.TOO_NEW : Refusal.Kind.DAMAGED;
            throw new Refusal(kind, String.valueOf(e.getMessage()));
        }
        pool.give(refolder);
    }

    public static String encoder(Slice corrections) {
        return Refolder.encoder(corrections.array(), corrections.offset(), corrections.length());
    }
}
