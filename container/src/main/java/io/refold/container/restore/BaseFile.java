package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Excerpt;
import io.refold.container.frame.Format;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A packed file that serves as a base. Nothing of it is read before it is needed. An {@link Excerpt} needs only its own
 * blocks. The hash takes one reading of the whole, and so does the start, which is then kept. Thread-safe.
 */
public final class BaseFile {
    private static final long MAX_ROOM = 1 << 30;

    private final BaseBytes bytes;
    private final Limits limits;
    private final StepListener stepsOfStart;
    private final long room;
    private final ReentrantLock lock = new ReentrantLock();

    private @Nullable BaseLayout layout;
    private @Nullable Refusal unsound;
    private volatile @Nullable Base start;
    private volatile long limitForAll;

    public BaseFile(BaseBytes bytes, Limits limits, StepListener stepsOfStart) {
        this.bytes = bytes;
        this.limits = limits;
        this.stepsOfStart = stepsOfStart;
        room = Math.min(Use.BASE.ceiling(limits.memory()), MAX_ROOM);
    }

    /** Returns the layout of a sound base, and throws for any other. */
    public BaseLayout layout() {
        return locked(() -> {
            if (layout == null && unsound == null) {
                try {
                    layout = new BaseLayout(bytes, room, limits.memory());
                    limitForAll = layout.decodedLength > room
                            ? Use.BASE.limitFor(Math.min(layout.decodedLength, MAX_ROOM))
                            : 0;
                } catch (Refusal e) {
                    unsound = e;
                }
            }
            if (layout == null) {
                throw explain(Objects.requireNonNull(unsound));
            }
            return layout;
        });
    }

    /** Returns as much of the text and the coded bytes as fits. */
    public Base start() {
        return locked(() -> {
            Base known = start;
            start = known == null ? readStart(layout()) : known;
            return Objects.requireNonNull(start);
        });
    }

    /** Returns the most that its start may hold. */
    public long room() {
        return room;
    }

    public boolean hasCutStart() {
        Base loaded = start;
        return loaded != null && loaded.isCut();
    }

    /** Returns a memory limit under which none of the start is left out, or 0 if none is known to be. */
    long limitForAll() {
        return limitForAll;
    }

    /** Tells whether it is one seekable file, any of whose frames can be read. */
    public boolean hasExcerpts() {
        return layout().hasFrames() && bytes.isWhole();
    }

    /** Returns some of the packed bytes from a position on. */
    public Slice read(long position) {
        return bytes.read(position);
    }

    /** Returns the note of a base that {@link #hasExcerpts}. */
    public byte[] note() {
        int last = layout().frameAt(Long.MAX_VALUE);
        BaseBlocks blocks = blocksFrom(last);
        ByteSink note = new ByteSink();
        try {
            for (Block block = blocks.next(); block.type() != Format.FRAME_CHECK; block = blocks.next()) {
                note.put(block.type() == Format.NOTE ? block.content() : Slice.EMPTY);
            }
        } catch (Refusal e) {
            throw explain(e);
        }
        return note.toArray();
    }

    /** Reads what an excerpt picks. {@code requireMemory} is told what that takes, and throws if it is too much. */
    public Base read(Excerpt excerpt, Worksite site, LongConsumer requireMemory, LongConsumer charge) {
        try (BaseReader reader = new BaseReader(excerpt.textPicks(), excerpt.codedPicks(), site, requireMemory)) {
            charge.accept(reader.length());
            reader.decoder.chargeTo(charge);
            try {
                reader.read(blocks(excerpt), null);
            } catch (Refusal e) {
                throw blame(e, excerpt);
            }
            return reader.base(null);
        }
    }

    /** Throws unless this is the base with that hash. A damaged one may be, and fails only what is read from it. */
    void requireHash(Slice hash) {
        Slice own;
        try {
            own = layout().hash();
        } catch (Refusal e) {
            if (e.isObstacle()) {
                throw e;
            }
            return;
        }
        if (!own.sameBytes(hash)) {
            throw Refusal.needsBase(
                    "wrong base: it needs the one whose SHA-256 is " + Base.hex(hash) + ", not " + Base.hex(own),
                    Base.hex(hash));
        }
    }

    /** Like {@link #requireHash}, but reads nothing where the length fits, since each block is checked as it is read. */
    void require(Excerpt excerpt) {
        if (excerpt.baseLength() != bytes.length() || locked(() -> layout != null)) {
            requireHash(excerpt.hash());
        }
    }

    BaseBlocks blocks(Excerpt excerpt) {
        return BaseBlocks.of(excerpt, bytes, limits.memory());
    }

    BaseBlocks blocksFrom(int frame) {
        return new BaseBlocks(bytes::read, layout().start(frame).packedOffset(), limits.memory());
    }

    /** Says whose fault it is that an excerpt could not be read: another base's, this one's, or the excerpt's own. */
    Refusal blame(Refusal cause, Excerpt excerpt) {
        if (cause.isObstacle() || cause.kind() == Refusal.Kind.TOO_NEW) {
            return cause.unplaced();
        }
        try {
            layout();
        } catch (Refusal e) {
            return damaged(cause);
        }
        requireHash(excerpt.hash());
        return Refusal.damaged("an excerpt does not fit its base: " + cause.getMessage());
    }

    /** Words a fault that was met in the base as the base's. */
    static Refusal explain(Refusal fault) {
        return switch (fault.kind()) {
            case NOT_OURS -> Refusal.badBase("the base is not a Refold file");
            case DAMAGED, TRUNCATED -> damaged(fault);
            default -> fault.unplaced();
        };
    }

    private static Refusal damaged(Refusal fault) {
        return Refusal.damagedBase(
                "the base is damaged at byte " + Math.max(fault.offset(), 0) + ": " + fault.getMessage());
    }

    private Base readStart(BaseLayout whole) {
        long memory = limits.memory();
        try (Worksite site = new Worksite(limits.crew(), memory);
                BaseReader reader =
                        new BaseReader(pick(whole.startText), pick(whole.startCoded), site, this::requireMemory)) {
            reader.decoder.stopAfter(room);
            try {
                reader.read(new BaseBlocks(bytes::read, 0, memory), stepsOfStart);
            } catch (Refusal e) {
                if (e.kind() != Refusal.Kind.OVER_LIMIT) {
                    throw explain(e);
                }
                limitForAll = Math.max(limitForAll, e.memoryNeeded());
            }
            if (bytes instanceof BaseBytes.Streamed streamed) {
                streamed.startIsDecoded();
            }
            // The restorer knows what else it needs, and adds the limit for all.
            return reader.base(limitForAll == 0 ? null : () -> Refusal.needsMemory(0, memory));
        }
    }

    /** The start is kept besides what the decoder may take. Later blocks may be larger, so the advice has a margin. */
    private void requireMemory(long held) {
        if (held - room > limits.memory()) {
            throw Refusal.needsMemory(2 * held, limits.memory());
        }
    }

    private static Slice pick(int length) {
        return new ByteSink().putVarint(0).putVarint(length).slice();
    }

    private <T> T locked(Supplier<T> action) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }
}
