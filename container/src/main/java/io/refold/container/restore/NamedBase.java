package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Excerpt;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The base as a block has named it to a restorer. It is read only when a later block copies from it. */
final class NamedBase {
    final String hash;

    private final BaseFile file;
    private final @Nullable Excerpt excerpt;

    private final long pickedLength;

    private @Nullable Base picked;

    /** Throws unless the given base may be the one. */
    NamedBase(Block name, @Nullable BaseFile given) {
        excerpt = name.type() == Format.EXCERPT ? Excerpt.read(name.content()) : null;
        Slice named = excerpt == null ? name.content() : excerpt.hash();
        if (named.length() != Base.HASH_LENGTH) {
            throw Refusal.damaged("a base's hash is malformed");
        }
        hash = Base.hex(named);
        pickedLength = excerpt == null
                ? 0
                : (long) BaseReader.length(excerpt.textPicks()) + BaseReader.length(excerpt.codedPicks());
        if (given == null) {
            throw Refusal.needsBase("it needs the base whose SHA-256 is " + hash, hash);
        } else if (excerpt == null) {
            given.requireHash(named);
        } else {
            given.require(excerpt);
        }
        file = given;
    }

    /** Returns what the restorer holds of it. The base's start is shared, and not the restorer's. */
    long memory() {
        return picked == null ? 0 : picked.memory();
    }

    /** Returns what blocks of steps copy from. */
    Base forSteps(Worksite site, LongConsumer requireMemory, LongConsumer charge) {
        if (excerpt == null) {
            return file.start();
        } else if (picked == null) {
            picked = file.read(excerpt, site, requireMemory, charge);
        }
        return picked;
    }

    Splice splice(Slice body, BiFunction<Long, Mark, Restorer> restorers) {
        if (excerpt == null) {
            throw Refusal.damaged("a splice has no excerpt");
        }
        return new Splice(body, file, excerpt, restorers);
    }

    /** Returns a memory limit under which a packer could have used this much of the base, with two excerpts at once. */
    long limitNeeded() {
        return excerpt == null ? file.limitForAll() : Use.BASE.limitFor(2 * pickedLength);
    }
}
