package io.refold.container.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Transform;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One stream of bytes being scanned: the input, or the payload of a format found in another layer. Readers look at
 * {@link #bytes} from {@link #position} to {@link #limit} and consume them by making steps. The array and the indexes
 * may change between two calls of a reader, but the bytes in an array never do, so jobs may keep slices.
 */
public final class Layer {
    /** What listings say where {@link #mayUnfold} has refused. */
    public static final String TOO_MUCH = "over the limit on unfolded bytes";

    /** Leaves room, within the format's 64 depths, for the stages of one more format. */
    private static final int MAX_SCANNED_DEPTH = 48;

    /** Enclosures cost no depth, so they need a limit of their own. */
    private static final int MAX_ENCLOSURES = 16;

    /** A reader that waits for the end of a file that it has enclosed, and the fence that it worked within. */
    private record Enclosure(Reader reader, long outerFence) {}

    final Backlog backlog;
    private final Scan scan;
    private final Unread unread = new Unread();
    private final NavigableMap<Long, Reader> booked = new TreeMap<>();
    private final Deque<Enclosure> enclosures = new ArrayDeque<>(0);
    private final Lookout lookout;
    private final int depth;
    private final int nesting;
    private @Nullable Reader reader;
    private @Nullable Layer child;
    private @Nullable Object attachment;

    /** Where the reader was detected, or -1 for a first or a booked one. */
    private long detectedAt = -1;

    private int wanted = Detector.LOOKAHEAD;
    private int heldBack;
    private long accepted;

    private boolean ended;

    Layer(Scan scan, @Nullable Layer parent, int nesting, @Nullable Reader firstReader) {
        this.scan = scan;
        this.nesting = nesting;
        lookout = new Lookout(scan.detectors, unread);
        backlog = new Backlog(scan, parent == null ? null : parent.backlog);
        depth = parent == null ? 0 : parent.depth + 1;
        reader = firstReader;
    }

    public Settings settings() {
        return scan.settings;
    }

    public byte[] bytes() {
        return unread.bytes;
    }

    public int position() {
        return unread.position;
    }

    public int limit() {
        return unread.end();
    }

    public int available() {
        return unread.available();
    }

    /** Returns bytes that begin {@code skip} bytes after the position. */
    public Slice peek(int skip, int length) {
        Objects.checkFromIndexSize(skip, length, available());
        return new Slice(unread.bytes, unread.position + skip, length);
    }

    /** Returns how many bytes of the layer come before the position. */
    public long offset() {
        return unread.offset();
    }

    /** Tells whether the limit is the end of the layer or of the enclosed file, so that no more bytes will come. */
    public boolean isWhole() {
        return ended || unread.isFenced();
    }

    /** Tells whether a reader may wait for more bytes: the layer has not ended, and there is memory for them. */
    public boolean canGrow() {
        return !isWhole() && available() < capacity();
    }

    /** Tells whether a reader that needs this many bytes should answer {@link Reader.Progress#STARVED}. */
    public boolean shouldWaitFor(long count) {
        return available() < count && canGrow();
    }

    /** Keeps an object with the layer, so that a detector can tell what kind of layer it is looking at. */
    public void attach(Object object) {
        attachment = object;
    }

    public <T> @Nullable T attached(Class<T> type) {
        return type.isInstance(attachment) ? type.cast(attachment) : null;
    }

    /**
     * Has a reader called when scanning reaches an offset, for data that a directory points to. The bytes before it
     * are scanned as usual. If another reader runs past the offset, this one is called after it.
     */
    public void book(long offset, Reader later) {
        booked.put(offset, later);
    }

    /** Returns how many booked readers are still to be called. */
    public int bookings() {
        return booked.size();
    }

    /**
     * Has the next bytes scanned as a file of their own, which nothing in it can run past. They go to {@code first},
     * if given, before that. The calling reader answers {@link Reader.Progress#AGAIN}, and is called after them.
     */
    public void enclose(long length, @Nullable Reader first) {
        closeChild();
        enclosures.push(new Enclosure(Objects.requireNonNull(reader), unread.fence));
        unread.fence = Math.min(unread.fence, offset() + length);
        lookout.fileStartsHere();
        reader = first;
        detectedAt = -1;
    }

    /** Says that a file of unknown length begins at the position. */
    public void fileStartsHere() {
        lookout.fileStartsHere();
    }

    /** Reports bytes looked at in vain. Charging them keeps scanning linear among false signatures. */
    public void waste(long count) {
        lookout.wasted += count;
    }

    /** Tells whether a base has such steps, whose payloads this input may then copy. */
    public boolean baseHas(Transform transform) {
        return scan.listener.baseHas(transform.id());
    }

    /** Counts plain text against the limits on unfolding, if they allow that much more. */
    public boolean mayUnfold(int plainLength) {
        return scan.mayUnfold(plainLength);
    }

    /** Consumes bytes as they are, without scanning them. */
    public void literal(int length) {
        unread.position += Objects.checkIndex(length, available() + 1);
    }

    /** Consumes bytes as they are, and tells listings why. The length may be 0, to have them scanned after all. */
    public void leaveAlone(int length, String format, String reason) {
        leaveAlone(length, Description.of(format, "", false), reason);
    }

    public void leaveAlone(int length, Description stream, String reason) {
        flushLiterals();
        add(Step.literal(offset(), peek(0, length), Outcome.declined(stream, reason)));
    }

    /** Consumes bytes as a step without a payload. */
    public void emit(int length, Job job) {
        flushLiterals();
        add(new Step(offset(), peek(0, length), null, job, null));
    }

    /** Consumes bytes as a step that is predicted from the ledger. Its job runs on the writing thread. */
    public void emitFromLedger(int length, Function<Ledger, Outcome> job) {
        flushLiterals();
        add(new Step(offset(), peek(0, length), null, null, job));
    }

    /** Consumes bytes as a step whose payload continues the open child layer. */
    public void emit(int length, Slice payload, Job job) {
        emit(length, payload, 0, job);
    }

    /** The same, for a fold that also needs the end of the previous payload, found just before this one. */
    public void emit(int length, Slice payload, int history, Job job) {
        Layer target = Objects.requireNonNull(child, "no child layer is open");
        flushLiterals();
        Step.Payload part = new Step.Payload(target.backlog, target.backlog.length(), payload, history);
        add(new Step(offset(), peek(0, length), part, job, null));
        target.accept(payload);
    }

    /**
     * Opens the layer for the contents of a format, one level of nesting deeper, after closing the previous child.
     * When its first reader, if any, is done, the rest is scanned.
     */
    public Layer openChild(@Nullable Reader firstReader) {
        return open(nesting + 1, firstReader);
    }

    /** Like {@link #openChild}, for a further stage of the same format, which does not count as nesting. */
    public Layer openStage(@Nullable Reader firstReader) {
        return open(nesting, firstReader);
    }

    /** Ends the open child layer, if any. */
    public void closeChild() {
        Layer closing = child;
        child = null;
        if (closing != null) {
            closing.end();
        }
    }

    void accept(Slice more) {
        accepted++;
        backlog.lengthen(more.length());
        unread.append(more, wanted);
        if (available() >= wanted || !canGrow()) {
            advance();
        }
    }

    void end() {
        ended = true;
        advance();
        backlog.complete();
    }

    private Layer open(int childNesting, @Nullable Reader firstReader) {
        closeChild();
        Layer opened = new Layer(scan, this, childNesting, firstReader);
        child = opened;
        return opened;
    }

    /** Returns how many unread bytes this layer may hold: what the others leave, and always a segment's worth. */
    private int capacity() {
        return (int) Math.max(
                settings().maxLookahead() - (scan.heldBack - heldBack),
                3L * settings().segmentSize());
    }

    private void advance() {
        wanted = Detector.LOOKAHEAD;
        boolean busy = true;
        while (busy) {
            busy = reader == null ? detect() : read(reader);
        }
        // A short first piece is mostly the only one, and its leftovers are better seen together with their end.
        if (ended || accepted > 1 || backlog.length() >= settings().segmentSize() / 2) {
            flushLiterals();
        }
        int holding = wanted > Detector.LOOKAHEAD ? wanted : 0;
        scan.heldBack += holding - heldBack;
        heldBack = holding;
    }

    /** Moves on to the next place where a detector offers a reader, and tells whether there is one yet. */
    private boolean detect() {
        int end = limit() - (isWhole() ? 1 : Detector.LOOKAHEAD);
        boolean due = !booked.isEmpty() && booked.firstKey() - unread.origin <= end;
        end = due ? (int) Math.max(booked.firstKey() - unread.origin, 0) : end;
        boolean scans =
                nesting < settings().maxNesting() && depth <= MAX_SCANNED_DEPTH && enclosures.size() < MAX_ENCLOSURES;
        if (unread.position < end && lookout.takeFileStart() && startFile(scans)) {
            return true;
        }
        while (scans && unread.position < end) {
            int asked = lookout.next(settings(), end);
            if (asked != 0) {
                if (offerReader(asked)) {
                    return true;
                }
                unread.position++;
            }
        }
        unread.position = isWhole() && !due ? limit() : Math.max(unread.position, end);
        detectedAt = -1;
        if (due) {
            reader = booked.pollFirstEntry().getValue();
        } else if (isWhole() && !enclosures.isEmpty()) {
            Enclosure left = enclosures.pop();
            unread.fence = left.outerFence;
            booked.clear();
            reader = left.reader;
        }
        return reader != null;
    }

    /** Offers the start of a file to the detectors, or tells listings why none will take it. */
    private boolean startFile(boolean scans) {
        Magic magic = Magic.at(unread.bytes, unread.position, limit());
        if (magic != null && !(magic.opened && scans)) {
            leaveAlone(0, magic.format, magic.opened ? "over the limit on nesting" : "not a format that Refold opens");
        }
        return scans && offerReader(scan.detectors.atFileStarts);
    }

    private boolean offerReader(int asked) {
        detectedAt = offset();
        try {
            reader = scan.detectors.detect(this, asked);
        } catch (RuntimeException e) {
            scan.listener.readerFailed(e);
        }
        return reader != null;
    }

    /** Calls the reader once, and tells whether there is more to do before more bytes come. */
    private boolean read(Reader current) {
        Reader.Progress progress;
        long before = offset();
        int enclosed = enclosures.size();
        try {
            progress = current.read(this);
            if (progress == Reader.Progress.STARVED
                    ? !canGrow()
                    : progress == Reader.Progress.AGAIN && offset() == before && enclosures.size() == enclosed) {
                throw new IllegalStateException(current.getClass().getSimpleName() + " is stuck");
            }
        } catch (RuntimeException e) {
            scan.listener.readerFailed(e);
            progress = Reader.Progress.DONE;
        }
        if (progress == Reader.Progress.STARVED) {
            // Growing by a share of what is there keeps both copying and repeated parsing linear.
            wanted = Math.min(Math.max(available() + available() / 2, 2 * Detector.LOOKAHEAD), capacity());
            return false;
        } else if (progress == Reader.Progress.DONE) {
            reader = null;
            closeChild();
            if (offset() == detectedAt) {
                unread.position++;
            }
        }
        return true;
    }

    private void flushLiterals() {
        int end = unread.position;
        unread.position = unread.literalStart;
        // A job's step cannot be cut where a frame ends, as a literal can.
        int frameSize =
                settings().frameSize() == 0 ? Integer.MAX_VALUE : settings().frameSize();
        int most = Math.min(Detector.OfLeftovers.MAX_LENGTH, frameSize);
        while (unread.position < end) {
            Slice bytes = peek(0, Math.min(end - unread.position, most));
            Job job = scan.detectors.jobFor(bytes, settings());
            add(
                    job == null
                            ? Step.literal(offset(), bytes, Outcome.declined("", ""))
                            : new Step(offset(), bytes, null, job, null));
        }
    }

    private void add(Step step) {
        unread.position += step.bytes().length();
        unread.literalStart = unread.position;
        backlog.add(step);
        scan.listener.stepMade(step);
    }
}
