package io.refold.container.seek;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.Limits;
import io.refold.container.restore.OutputCheck;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Restores up to each piece of damage, then looks for the next mark of the same file and carries on from there. */
public final class Salvager {
    /** Original bytes that are lost. A length of -1 is unknown. */
    public record Loss(long offset, long length, Refusal cause) {}

    private record Found(long offset, Mark mark) {}

    private static final int SEARCH_LENGTH = 1 << 20;

    private final PackedChannel file;
    private final OutputStream out;
    private final Limits limits;
    private final List<Loss> losses = new ArrayList<>();
    private long written;

    public Salvager(SeekableByteChannel channel, OutputStream out, Limits limits) {
        file = new PackedChannel(channel);
        this.out = out;
        this.limits = limits;
    }

    public List<Loss> run() throws IOException {
        long size = file.channel().size();
        Found start = null;
        while (true) {
            long offset = start == null ? 0 : start.offset;
            Restorer restorer = new Restorer(limits, new Inventory(null), offset, start == null ? null : start.mark);
            try (restorer) {
                file.restore(offset, size, restorer, this::write);
                restorer.endInput();
                PackedChannel.drain(restorer, this::write);
                return losses;
            } catch (Refusal damage) {
                // A damaged length can look like a block that is over the limit, so that is no reason to give up.
                if (damage.kind() == Refusal.Kind.OVER_LIMIT && !restorer.failedInFraming()
                        || damage.kind() == Refusal.Kind.MISSING_CODEC) {
                    throw damage;
                }
                OutputCheck reached = restorer.progress();
                start = nextMark(Math.max(reached.checkedUpTo(), offset + 1), reached, size);
                if (start == null
                        && written == 0
                        && damage.kind() != Refusal.Kind.DAMAGED
                        && damage.kind() != Refusal.Kind.TRUNCATED) {
                    throw damage;
                }
                long gap = start == null
                        ? (reached.isComplete() ? 0 : -1)
                        : start.mark.originalOffset() - reached.fileLength();
                losses.add(new Loss(written, gap, damage));
                if (start == null) {
                    return losses;
                }
                writeZeros(gap);
            }
        }
    }

    /** A mark belongs to this file if it carries the file's id or, before that is known, lies where it says. */
    private @Nullable Found nextMark(long from, OutputCheck failed, long size) throws IOException {
        Mark known = failed.latestMark();
        for (long at = from; at < size; at += SEARCH_LENGTH) {
            Slice bytes = file.read(at, (int) Math.min(size - at, SEARCH_LENGTH + Mark.BLOCK_LENGTH));
            for (int i = 0; i < Math.min(bytes.length(), SEARCH_LENGTH); i++) {
                Mark mark = bytes.array()[i] == Format.MARK ? PackedChannel.markAt(bytes.from(i)) : null;
                if (mark != null
                        && mark.originalOffset() >= failed.fileLength()
                        && (known == null
                                ? mark.packedOffset() == at + i - failed.fileStart()
                                : mark.fileId() == known.fileId())) {
                    return new Found(at + i, mark);
                }
            }
        }
        return null;
    }

    private void writeZeros(long count) throws IOException {
        if (count > limits.output() - written) {
            throw limits.outputExceeded();
        }
        Slice zeros = Slice.of(new byte[(int) Math.min(count, SEARCH_LENGTH)]);
        for (long rest = count; rest > 0; rest -= zeros.length()) {
            write(zeros.slice(0, (int) Math.min(rest, zeros.length())));
        }
    }

    private void write(Slice bytes) throws IOException {
        if (bytes.length() > limits.output() - written) {
            throw limits.outputExceeded();
        }
        out.write(bytes.array(), bytes.offset(), bytes.length());
        written += bytes.length();
    }
}
