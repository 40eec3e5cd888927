package io.refold.container.frame;

import com.github.luben.zstd.ZstdDictDecompress;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The text and coded bytes that blocks may copy from a base: its start, or an {@link Excerpt}. Thread-safe. */
public final class Base {
    public static final int HASH_LENGTH = 32;

    private final Slice text;
    private final Slice coded;
    private final @Nullable Supplier<Refusal> whyCut;

    private @Nullable ZstdDictDecompress dictionary;

    /** {@code whyCut} is null unless the base has more than this, which did not fit in memory. */
    public Base(Slice text, Slice coded, @Nullable Supplier<Refusal> whyCut) {
        this.text = text;
        this.coded = coded;
        this.whyCut = whyCut;
    }

    public static String hex(Slice hash) {
        return HexFormat.of().formatHex(hash.array(), hash.offset(), hash.end());
    }

    /** Returns its blocks' bodies and original bytes. */
    public Slice text() {
        return text;
    }

    /** Returns its blocks' coded bytes. */
    public Slice coded() {
        return coded;
    }

    public boolean isCut() {
        return whyCut != null;
    }

    public long memory() {
        return (long) text.array().length + coded.array().length;
    }

    /** Returns the text or the coded bytes as what a block copies from. */
    public Copies.Source source(Slice part) {
        return (position, length, made) -> made.put(range(part, position, length));
    }

    /** Returns a range of the text or the coded bytes that a packed file asks for. */
    public Slice range(Slice part, long offset, int length) {
        if (offset >= 0 && offset <= part.length() - length) {
            return part.slice((int) offset, length);
        }
        throw offset >= 0 && whyCut != null
                ? whyCut.get()
                : Refusal.damaged("a block refers to bytes that its base does not have");
    }

    /** Returns the text as Zstd's dictionary. It is prepared once, and freed with this. */
    synchronized ZstdDictDecompress wholeDictionary() {
        if (dictionary == null) {
            dictionary = new ZstdDictDecompress(text.array(), text.offset(), text.length());
        }
        return dictionary;
    }
}
