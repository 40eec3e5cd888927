package io.refold.archive.read;

import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Index;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members as the index lists them. Nothing of the tar is restored until a member's bytes are read. */
final class IndexedMembers implements Members {
    private final Index index;
    private final Original original;
    private @Nullable Entry latest;

    IndexedMembers(Index index, Original original) {
        this.index = index;
        this.original = original;
    }

    @Override
    public @Nullable Entry next() throws IOException {
        latest = index.next();
        return latest;
    }

    @Override
    public InputStream content() {
        Entry entry = Objects.requireNonNull(latest);
        return original.from(entry.offset(), entry.offset() + entry.header().size());
    }

    @Override
    public void checkRest() throws IOException {
        original.checkRest();
    }

    @Override
    public void close() throws IOException {
        try (original) {
            index.close();
        }
    }
}
