package io.refold.container.format.raster;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/** Samples that are dealt out to planes in small groups, as in a sensor's two rows or under TIFF's predictor 3. */
public final class GroupsTransform implements Transform {
    public static final GroupsTransform INSTANCE = new GroupsTransform();
    public static final int MAX_PIXELS = 1 << 20;

    private static final int MAX_PLANES = 8;

    /**
     * The shape of a group. In the payload, each pixel has one sample of every plane.
     *
     * @param lag if not 0, each stored byte is less the one this far before it in its group
     */
    public record Group(int pixels, int planes, int sampleLength, int lag) {
        public int length() {
            return pixels * planes * sampleLength;
        }

        /** Moves the group at a place to where it is stored, or from there, and leaves differences aside. */
        public void move(byte[] stored, Slice payload, int start, boolean storing) {
            byte[] samples = payload.array();
            int at = start;
            for (int plane = 0; plane < planes; plane++) {
                for (int pixel = 0; pixel < pixels; pixel++) {
                    int from = payload.offset() + start + (((pixel * planes) + plane) * sampleLength);
                    for (int end = from + sampleLength; from < end; from++, at++) {
                        if (storing) {
                            stored[at] = samples[from];
                        } else {
                            samples[from] = stored[at];
                        }
                    }
                }
            }
        }
    }

    private GroupsTransform() {}

    public static byte[] recipe(boolean continues, Group group) {
        return new ByteSink()
                .put(continues ? 1 : 0)
                .putVarint(group.pixels - 1)
                .put(group.planes - 1)
                .put(group.sampleLength - 1)
                .putVarint(group.lag)
                .toArray();
    }

    @Override
    public int id() {
        return 17;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource recipe = new ByteSource(parts.recipe());
        continues(recipe);
        Group group = new Group(
                recipe.getVarint(MAX_PIXELS - 1) + 1,
                recipe.getVarint(MAX_PLANES - 1) + 1,
                recipe.getVarint(Long.BYTES - 1) + 1,
                recipe.getVarint(MAX_PIXELS));
        if (output.length != parts.payload().length()
                || output.length % group.length() != 0
                || recipe.remaining() > 0) {
            throw Refusal.damaged("an image's size does not match its shape");
        }
        for (int start = 0; start < output.length; start += group.length()) {
            parts.cancellation().check();
            group.move(output, parts.payload(), start, true);
            for (int at = start + group.length() - 1; group.lag > 0 && at - group.lag >= start; at--) {
                output[at] -= output[at - group.lag];
            }
        }
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("tiff", "planes", continues(new ByteSource(recipe)));
    }

    private static boolean continues(ByteSource recipe) {
        return recipe.getVariant(1, "arrangement of samples") == 1;
    }
}
