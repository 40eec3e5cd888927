package io.refold.container.format.jpeg;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.lepton.LeptonLibrary;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Takes a JPEG's scans from a Lepton file of the same image without its metadata, which is in the payload. */
public enum LeptonTransform implements Transform {
    INSTANCE;

    /** Three planes of 16-bit coefficients: the most that Lepton allocates for an image of a given size. */
    private static final int BYTES_PER_PIXEL = 6;
    /** The image, native and in the heap, and Lepton's buffers. */
    private static final int COPIES = 5;

    /** Returns the memory that Lepton needs for an image of the given length. */
    public static long memory(Frame frame, int length) {
        return (frame.width() + 32L) * (frame.height() + 32) * BYTES_PER_PIXEL + (long) COPIES * length + (2 << 20);
    }

    @Override
    public int id() {
        return 22;
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of(JpegTransform.FORMAT, "lepton", false);
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        LeptonLibrary lepton = InstalledLepton.require();
        ByteSource recipe = new ByteSource(parts.recipe());
        Headers headers = Headers.parse(recipe, parts.payload());
        Frame frame = headers.frame();
        byte[] coded = parts.coded().toArray();
        byte[] bare = parts.jobMemory()
                .with(
                        memory(frame, output.length),
                        () -> lepton.decode(coded, output.length, frame.width(), frame.height()));
        if (bare.length == 0) {
            throw Refusal.damaged("Lepton cannot decode a JPEG");
        }

        ByteSource source = new ByteSource(Slice.of(bare));
        Slice[] scans = new Slice[headers.scans().size()];
        int[] lengths = new int[scans.length];
        for (int i = 0; i < scans.length; i++) {
            source.take(recipe.getVarint(bare.length));
            lengths[i] = recipe.getVarint(bare.length);
            scans[i] = source.take(lengths[i]);
        }
        if (recipe.remaining() != 0) {
            throw Refusal.damaged("a JPEG's recipe is too long");
        }
        int[] starts = headers.layOut(lengths, output);
        for (int i = 0; i < scans.length; i++) {
            scans[i].copyTo(output, starts[i]);
        }
    }
}
