package io.refold.container.pack;

import com.github.luben.zstd.ZstdDictCompress;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.restore.BaseFile;
import io.refold.container.work.Use;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A base's start or an excerpt, with what packers need to find things in it. That is made when first needed, and
 * shared. Thread-safe.
 */
public final class BaseIndex {
    final StepCensus steps;

    /** How many bytes blocks have copied from it. */
    final AtomicLong copied = new AtomicLong();

    private final Supplier<Block> name;
    private final Supplier<Base> source;
    private final long length;
    private final long tableRoom;
    private final Map<Integer, ZstdDictCompress> dictionaries = new HashMap<>();

    private volatile @Nullable Base base;
    private @Nullable RunFinder text;
    private @Nullable RunFinder coded;

    /** Of a base's start, which holds at most so many bytes, and whose steps the census hears of when it is read. */
    public BaseIndex(BaseFile file, long length, StepCensus steps) {
        this(() -> new Block(0, Format.BASE, file.layout().hash()), file::start, length, file.room(), steps);
    }

    /** {@code room} is the most that it could have held. */
    BaseIndex(Supplier<Block> name, Supplier<Base> source, long length, long room, StepCensus steps) {
        this.name = name;
        this.source = source;
        this.steps = steps;
        this.length = length;
        tableRoom = Use.BASE_INDEX.ceiling(Use.BASE.limitFor(room));
    }

    public long length() {
        return length;
    }

    long memory() {
        return length + Math.min(RunFinder.memory(length), tableRoom);
    }

    /** Returns the block by which a packed file names it. */
    Block name() {
        return name.get();
    }

    Base base() {
        Base known = base;
        if (known == null) {
            known = source.get();
            base = known;
        }
        return known;
    }

    synchronized RunFinder text() {
        if (text == null) {
            text = finder(base().text());
        }
        return text;
    }

    synchronized RunFinder coded() {
        if (coded == null) {
            coded = finder(base().coded());
        }
        return coded;
    }

    /** Returns the whole text as Zstd's dictionary. It is freed with this. */
    synchronized ZstdDictCompress dictionary(int zstdLevel) {
        Slice whole = base().text();
        return dictionaries.computeIfAbsent(
                zstdLevel, level -> new ZstdDictCompress(whole.array(), whole.offset(), whole.length(), level));
    }

    private RunFinder finder(Slice part) {
        return new RunFinder(part, tableRoom * part.length() / Math.max(base().memory(), 1));
    }
}
