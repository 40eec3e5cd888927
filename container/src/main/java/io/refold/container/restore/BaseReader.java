package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Reads a packed file as a {@link Base}. It checks and hashes every block, folds nothing, and keeps as much of the
 * start as fits. So a higher memory limit always gives more of the same bytes.
 */
public final class BaseReader {
    /** Hears of each step that is kept. */
    public interface Listener {
        void step(int id, int length, int codedLength);
    }

    private static final long MAX_ROOM = 1 << 30;

    private final long memoryLimit;
    private final long room;
    private final Worksite site;
    private final Listener listener;
    private final BlockDecoder decoder;
    private final ByteSink text = new ByteSink();
    private final ByteSink coded = new ByteSink();
    private boolean full;

    public BaseReader(Limits limits, Listener listener) {
        this.listener = listener;
        memoryLimit = limits.memory();
        room = Math.min(memoryLimit / 4, MAX_ROOM);
        site = new Worksite(limits.crew(), memoryLimit);
        decoder = new BlockDecoder(this::requireMemory, site);
        decoder.stopAfter(room);
    }

    /** Reads to the end, once. */
    public Base read(InputStream packed) throws IOException {
        MessageDigest hash = sha256();
        BlockParser parser = new BlockParser(0, false, memoryLimit);
        byte[] buffer = new byte[64 << 10];
        try (site) {
            for (int count = packed.read(buffer); count >= 0; count = packed.read(buffer)) {
                site.cancellation().check();
                hash.update(buffer, 0, count);
                for (ByteBuffer input = ByteBuffer.wrap(buffer, 0, count); input.hasRemaining(); ) {
                    Block block = parser.parse(input);
                    if (block != null) {
                        take(block);
                    }
                }
            }
            parser.end();
        } catch (Refusal e) {
            throw switch (e.kind()) {
                case NOT_OURS -> Refusal.badBase("the base is not a Refold file");
                case DAMAGED, TRUNCATED ->
                    Refusal.badBase("the base is damaged at byte " + Math.max(e.offset(), 0) + ": " + e.getMessage());
                default -> e;
            };
        }
        return new Base(
                Slice.of(hash.digest()), Slice.of(text.toArray()), Slice.of(coded.toArray()), full ? memoryLimit : 0);
    }

    private void take(Block block) {
        if (block.type() == Format.BASE) {
            throw Refusal.badBase("the base needs a base itself, and a base has to stand alone");
        } else if (!block.holdsSteps()
                && block.type() > Format.INDEX
                && block.type() != Format.NOTE
                && block.type() != Format.TRAILER) {
            throw Refusal.unknown("block type", block.type());
        }
        try {
            if (!full && block.holdsSteps()) {
                keepSteps(decoder.decode(block));
            } else if (!full && block.type() == Format.ORIGINAL) {
                keep(block.content(), Slice.EMPTY);
            }
        } catch (RuntimeException e) {
            RuntimeException blamed = Restorer.blame(e, block.offset());
            if (!(blamed instanceof Refusal refusal && refusal.kind() == Refusal.Kind.OVER_LIMIT)) {
                throw blamed;
            }
            full = true;
        }
    }

    private void keepSteps(StepDecoder step) {
        keep(step.body, step.allCoded);
        while (!full && step.next()) {
            listener.step(step.id, step.length, step.coded.length());
        }
    }

    private void keep(Slice moreText, Slice moreCoded) {
        long left = room - text.size() - coded.size();
        full = (long) moreText.length() + moreCoded.length() > left;
        int ofText = (int) Math.min(moreText.length(), left);
        text.put(moreText.slice(0, ofText));
        coded.put(moreCoded.slice(0, (int) Math.min(moreCoded.length(), left - ofText)));
    }

    private void requireMemory() {
        if (decoder.memory() > memoryLimit) {
            throw Refusal.needsMemory(decoder.memory(), memoryLimit);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
