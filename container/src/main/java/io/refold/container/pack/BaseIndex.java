package io.refold.container.pack;

import com.github.luben.zstd.ZstdDictCompress;
import io.refold.container.frame.Base;
import io.refold.container.restore.BaseReader;
import io.refold.container.restore.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A base, with what packers need to find things in it. That is made when first needed, and shared. Thread-safe. */
public final class BaseIndex {
    /** Fewer coded bytes are corrections or an icon, and not worth coding twice. */
    static final int PICTURE = 256;

    private final Base base;
    private final Set<Integer> ids = new HashSet<>();
    private final Map<Integer, Set<Integer>> pictureIds = new HashMap<>();
    private final Map<Integer, ZstdDictCompress> dictionaries = new HashMap<>();
    private @Nullable RunFinder text;
    private @Nullable RunFinder coded;

    public BaseIndex(InputStream packed, Limits limits) throws IOException {
        base = new BaseReader(limits, (id, length, codedLength) -> {
                    ids.add(id);
                    if (codedLength >= PICTURE) {
                        pictureIds
                                .computeIfAbsent(length, unused -> new HashSet<>(2))
                                .add(id);
                    }
                })
                .read(packed);
    }

    public Base base() {
        return base;
    }

    boolean hasStep(int id) {
        return ids.contains(id);
    }

    /** Returns the ids of the steps that have made this many bytes from a long run of coded ones. */
    Set<Integer> pictureIds(int length) {
        return pictureIds.getOrDefault(length, Set.of());
    }

    synchronized RunFinder text() {
        if (text == null) {
            text = new RunFinder(base.text());
        }
        return text;
    }

    synchronized RunFinder coded() {
        if (coded == null) {
            coded = new RunFinder(base.coded());
        }
        return coded;
    }

    /** Returns the whole text as Zstd's dictionary. It is freed with this. */
    synchronized ZstdDictCompress dictionary(int zstdLevel) {
        return dictionaries.computeIfAbsent(
                zstdLevel,
                level -> new ZstdDictCompress(
                        base.text().array(), base.text().offset(), base.text().length(), level));
    }
}
