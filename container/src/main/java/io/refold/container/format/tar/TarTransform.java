package io.refold.container.format.tar;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import java.util.Arrays;

/**
 * The headers of one tar member. The recipe is their bytes without the zeros at the end, and with zeros for the digits
 * of checksums. The member's data is not the payload but simply follows, which spares restoring a copy of it.
 */
public final class TarTransform implements Transform {
    public static final TarTransform INSTANCE = new TarTransform();

    private TarTransform() {}

    @Override
    public int id() {
        return 50;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        Slice recipe = parts.recipe();
        if (recipe.length() == 0 || TarLayout.padded(recipe.length()) != output.length) {
            throw Refusal.damaged("a tar header has the wrong length");
        }
        recipe.copyTo(output, 0);
        Arrays.fill(output, recipe.length(), output.length, (byte) 0);
        fillSum(output, 0);
        fillSum(output, output.length - TarLayout.BLOCK);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        byte[] headers = new byte[(int) TarLayout.padded(Math.max(recipe.length(), 1))];
        recipe.copyTo(headers, 0);
        TarLayout.Member member = TarLayout.member(Slice.of(headers));
        return Description.header("tar", member.name(), member.size());
    }

    /** Spells a header's checksum, if its field begins with a zero byte. */
    private static void fillSum(byte[] bytes, int header) {
        if (bytes[header + TarLayout.SUM] == 0) {
            int sum = TarLayout.sum(bytes, header);
            for (int i = TarLayout.SUM_DIGITS - 1; i >= 0; i--, sum >>= 3) {
                bytes[header + TarLayout.SUM + i] = (byte) ('0' + (sum & 7));
            }
        }
    }
}
