package io.refold.container.format.jpeg.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.jpeg.InstalledLepton;
import io.refold.container.format.jpeg.LeptonTransform;
import io.refold.container.format.jpeg.lepton.LeptonLibrary;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Codes an image with Lepton, leaving out the metadata that the payload holds anyway. */
final class LeptonJob {
    private static final int FIRST_APPLICATION = 0xFFE0;
    private static final int COMMENT = 0xFFFE;

    private LeptonJob() {}

    /** Returns nothing if the image is one for the built-in codec after all. */
    static @Nullable Outcome run(Image image, Workbench bench) {
        long memory = LeptonTransform.memory(image.frame(), image.bytes().length());
        if (memory > bench.settings().jobMemory()) {
            return null;
        }
        byte[] bytes = image.bytes().array();
        ByteSink recipe = image.startRecipe();
        ByteSink bare = new ByteSink(image.bytes().length()).put(image.bytes().slice(0, 2));
        int from = afterMetadata(
                bytes, image.bytes().offset() + 2, image.scans().get(0).scan().start(), bare);
        int taken = 0;
        for (Image.Extent extent : image.scans()) {
            bare.put(bytes, from, extent.end() - from);
            recipe.putVarint(bare.size() - extent.length() - taken).putVarint(extent.length());
            taken = bare.size();
            from = extent.end();
        }
        byte[] jpeg = bare.put(bytes, from, image.bytes().end() - from).toArray();
        byte[] coded = bench.jobMemory().with(memory, () -> encode(jpeg, image.frame()));
        return coded.length == 0 ? null : Outcome.unfolded(LeptonTransform.INSTANCE, recipe.toArray(), coded);
    }

    /** Copies the whole segments before {@code limit} that are not metadata, and returns where they end. */
    private static int afterMetadata(byte[] bytes, int start, int limit, ByteSink bare) {
        int at = start;
        while (limit - at >= 4 && bytes[at] == -1 && 2 + Bytes.shortBe(bytes, at + 2) <= limit - at) {
            int marker = Bytes.shortBe(bytes, at);
            int length = 2 + Bytes.shortBe(bytes, at + 2);
            if ((marker & ~15) != FIRST_APPLICATION && marker != COMMENT) {
                bare.put(bytes, at, length);
            }
            at += length;
        }
        return at;
    }

    /** Lepton accepts some files that it cannot give back, and only decoding tells which. */
    private static byte[] encode(byte[] jpeg, Frame frame) {
        LeptonLibrary lepton = InstalledLepton.require();
        byte[] coded = lepton.encode(jpeg);
        boolean exact = coded.length > 0
                && Arrays.equals(lepton.decode(coded, jpeg.length, frame.width(), frame.height()), jpeg);
        return exact ? coded : new byte[0];
    }
}
