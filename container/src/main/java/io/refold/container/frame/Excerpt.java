package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;

/**
 * Names some blocks of a base, so that restoring reads no others, and damage to others does it no harm.
 *
 * @param hash the SHA-256 of the whole base
 * @param baseLength of the whole base, which shows most wrong ones without a reading
 * @param start where the first of the blocks, a mark, lies in the base
 * @param checksums of each block in turn, as u32
 * @param textPicks which ranges of the blocks' text can be copied from, each as varints for a gap and a length
 * @param codedPicks the same for their coded bytes
 */
public record Excerpt(Slice hash, long baseLength, long start, Slice checksums, Slice textPicks, Slice codedPicks) {
    public static Excerpt read(Slice content) {
        ByteSource source = new ByteSource(content);
        Excerpt excerpt = new Excerpt(
                source.take(Base.HASH_LENGTH),
                source.getVarint(),
                source.getVarint(),
                source.takeCounted(),
                source.takeCounted(),
                source.rest());
        if (excerpt.start < Format.HEADER_LENGTH || excerpt.checksums.length() % Integer.BYTES != 0) {
            throw Refusal.damaged("an excerpt of the base is malformed");
        }
        return excerpt;
    }

    public Block block() {
        ByteSink content = new ByteSink().put(hash).putVarint(baseLength).putVarint(start);
        content.putCounted(checksums).putCounted(textPicks).put(codedPicks);
        return new Block(0, Format.EXCERPT, content.slice());
    }
}
