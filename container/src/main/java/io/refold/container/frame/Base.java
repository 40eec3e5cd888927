package io.refold.container.frame;

import com.github.luben.zstd.ZstdDictDecompress;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** What the blocks of a packed file decode to, for other packed files to refer to. Thread-safe. */
public final class Base {
    public static final int HASH_LENGTH = 32;

    private final Slice hash;
    private final Slice text;
    private final Slice coded;

    /** The memory limit that kept the rest of the base out, or 0 if this is all of it. */
    private final long cutUnder;

    private @Nullable ZstdDictDecompress dictionary;

    public Base(Slice hash, Slice text, Slice coded, long cutUnder) {
        this.hash = hash;
        this.text = text;
        this.coded = coded;
        this.cutUnder = cutUnder;
    }

    /** Returns the base that a block names, which has to be the one given. */
    public static Base named(Slice hash, @Nullable Base given) {
        if (hash.length() != HASH_LENGTH) {
            throw Refusal.damaged("a base's hash is malformed");
        } else if (given == null) {
            throw Refusal.needsBase("it needs the base whose SHA-256 is " + hex(hash), hex(hash));
        } else if (!given.hash.sameBytes(hash)) {
            throw Refusal.needsBase(
                    "wrong base: it needs the one whose SHA-256 is " + hex(hash) + ", not " + hex(given.hash),
                    hex(hash));
        }
        return given;
    }

    public static String hex(Slice hash) {
        return HexFormat.of().formatHex(hash.array(), hash.offset(), hash.end());
    }

    /** Returns the SHA-256 of the packed file. */
    public Slice hash() {
        return hash;
    }

    /** Returns its blocks' bodies and original bytes. */
    public Slice text() {
        return text;
    }

    /** Returns its blocks' coded bytes. */
    public Slice coded() {
        return coded;
    }

    /** Returns a range of the text or the coded bytes that a packed file asks for. */
    public Slice range(Slice part, long offset, int length) {
        if (offset >= 0 && offset <= part.length() - length) {
            return part.slice((int) offset, length);
        }
        throw offset >= 0 && cutUnder > 0
                ? Refusal.needsMemory(2 * cutUnder, cutUnder)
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
