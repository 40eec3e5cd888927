package io.refold.container.format.text;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * Little-endian UTF-16. The payload holds each 16-bit unit as UTF-8 would, so that compressors and detectors see
 * ordinary text. Big-endian text is the same from its second byte on. The recipe is 1 if the step carries on another.
 */
public final class Utf16Transform implements Transform {
    public static final Utf16Transform INSTANCE = new Utf16Transform();

    private Utf16Transform() {}

    @Override
    public int id() {
        return 54;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        continues(parts.recipe());
        ByteSource text = new ByteSource(parts.payload());
        for (int at = 0; at < output.length - 1; at += 2) {
            int unit = text.get();
            if (unit >= 0xE0) {
                unit = (unit << 12) | ((text.get() & 63) << 6) | (text.get() & 63);
            } else if (unit >= 0x80) {
                unit = ((unit & 31) << 6) | (text.get() & 63);
            }
            Bytes.putShortLe(output, at, unit);
        }
        if (text.remaining() > 0 || output.length % 2 != 0) {
            throw Refusal.damaged("UTF-16 text has the wrong length");
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("utf-16", "", continues(recipe));
    }

    private static boolean continues(Slice recipe) {
        return new ByteSource(recipe).getVariant(1, "UTF-16 flags") == 1;
    }
}
