package io.refold.container.format.gif;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.palette.IndexedImage;
import io.refold.container.format.palette.Palette;
import java.util.ArrayList;
import java.util.List;

/**
 * The recipe of a GIF step: some images in a row, and the bytes around them.
 *
 * @param header the file's header and global palette, which only its first step outputs
 * @param coding how the pixels are stored: {@link #PLAIN}, {@link #QUICK} or {@link #THOROUGH}
 * @param usualSize the size at which the encoder clears its table
 * @param rest the bytes after the last image's data
 */
public record Reel(boolean continues, int coding, int usualSize, Slice header, List<Image> images, Slice rest) {
    /** The pixels are the payload. */
    public static final int PLAIN = 0;

    public static final int QUICK = 1;
    public static final int THOROUGH = 2;

    /** Frames may lie anywhere, so a canvas may be only this much larger than they are together. */
    public static final int SPARE_CANVAS = 1 << 19;

    static Reel read(Slice bytes, int mostImages) {
        ByteSource recipe = new ByteSource(bytes);
        int flags = flags(recipe);
        int usualSize = recipe.getVarint(Integer.MAX_VALUE);
        Slice header = recipe.takeCounted();
        if (header.length() < GifSyntax.HEADER_LENGTH
                || header.length() > GifSyntax.HEADER_LENGTH + 3 * Palette.SIZE
                || (header.length() - GifSyntax.HEADER_LENGTH) % 3 != 0) {
            throw Refusal.damaged("a GIF has no header");
        }
        List<Image> images = new ArrayList<>();
        for (int count = recipe.getVarint(mostImages); count > 0; count--) {
            images.add(Image.read(recipe));
        }
        return new Reel((flags & 1) != 0, flags >> 1, usualSize, header, images, recipe.rest());
    }

    static int flags(ByteSource recipe) {
        return recipe.getVariant(2 * THOROUGH + 1, "kind of GIF step");
    }

    public byte[] toRecipe() {
        ByteSink recipe = new ByteSink().put((continues ? 1 : 0) | (coding << 1));
        recipe.putVarint(usualSize).putCounted(header).putVarint(images.size());
        images.forEach(image -> image.write(recipe));
        return recipe.put(rest).toArray();
    }

    public List<IndexedImage> frames() {
        List<IndexedImage> frames = new ArrayList<>();
        for (int i = 0; i < images.size(); i++) {
            frames.add(images.get(i).frame(i == 0 ? null : images.get(i - 1)));
        }
        return frames;
    }

    public long pixels() {
        return images.stream().mapToLong(Image::pixels).sum();
    }

    public Slice palette(int image) {
        Slice own = images.get(image).palette();
        return own.length() > 0 ? own : header.from(GifSyntax.HEADER_LENGTH);
    }

    /** Tells whether an image begins a run of images with the same palette. */
    public boolean changesPalette(int image) {
        return image == 0 || !palette(image).sameBytes(palette(image - 1));
    }

    /** Returns the canvas as a frame: all that the images cover, or nothing if that is out of proportion. */
    public IndexedImage canvas() {
        int width = 0;
        int height = 0;
        for (IndexedImage frame : frames()) {
            width = Math.max(width, frame.left() + frame.width());
            height = Math.max(height, frame.top() + frame.height());
        }
        boolean needed = images.size() > 1 && (long) width * height <= pixels() + SPARE_CANVAS;
        return needed ? IndexedImage.still(width, height) : IndexedImage.still(0, 0);
    }
}
