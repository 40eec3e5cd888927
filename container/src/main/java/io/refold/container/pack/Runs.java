package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Settings;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The {@link Run}s that are packed side by side, as many as threads and memory allow. They reach the file in order. */
final class Runs {
    /** A run is lent enough for plain text of this many times its length. */
    private static final int LIKELY_EXPANSION = 4;

    /** Each run looks ahead as if it had this many threads. */
    static final int THREADS_EACH = 2;

    /** One part in this many of the room is not lent at first, but kept for runs that outgrow their loans. */
    private static final int RESERVE_ONE_IN = 8;

    private final Settings settings;
    private final Worksite site;
    private final int threads;
    private final FileWriter file;
    private final Inventory inventory;
    private final Run.Packers packers;
    private final Deque<Run> started = new ArrayDeque<>();

    /** All the shares of the plan but the jobs', since no other packer is at work meanwhile. */
    private final long room;

    private final AtomicLong free;

    Runs(Settings settings, Worksite site, int threads, FileWriter file, Inventory inventory, Run.Packers packers) {
        this.settings = settings;
        this.site = site;
        this.threads = threads;
        this.file = file;
        this.inventory = inventory;
        this.packers = packers;
        room = settings.plan().limit() - settings.jobMemory();
        free = new AtomicLong(room);
    }

    long memory() {
        return room - free.get();
    }

    /** Tells whether a run of this length could have another beside it. */
    boolean suit(long length) {
        return threads > 1 && 2 * firstLoan(length) <= room - (room / RESERVE_ONE_IN);
    }

    /**
     * Waits until a thread and the memory are free for a run of this length. A run gives most of its loan back when it
     * ends, so this waits for the shortest, and a long one holds up no others.
     */
    void makeRoom(long length) {
        for (retireDone(); !started.isEmpty(); retireDone()) {
            List<Run> busy = started.stream().filter(run -> !run.task.isDone()).toList();
            if (busy.size() < threads && free.get() - firstLoan(length) >= room / RESERVE_ONE_IN) {
                return;
            }
            busy.stream()
                    .min(Comparator.comparingLong(run -> run.input.length()))
                    .ifPresent(shortest -> site.workers().awaitInner(shortest.task));
        }
    }

    long firstLoan(long length) {
        Backends backends = new Backends(settings, site, null);
        long backEnd = backends.memory(LIKELY_EXPANSION * length, false)
                + (backends.stretches() ? THREADS_EACH * backends.stretchMemory(settings.blockSize()) : 0);
        long blocks = Math.min(settings.plan().share(Use.BLOCKS) / 2, LIKELY_EXPANSION * length);
        long ahead = Math.min((long) THREADS_EACH * Packer.AHEAD_PER_THREAD, 2 * LIKELY_EXPANSION * length);
        return Run.lastingMemory(length)
                + backEnd
                + blocks
                + ahead
                + settings.plan().share(Use.SEGMENTS);
    }

    void start(Rope input) {
        started.addLast(new Run(input, site, packers, file, inventory.isListing(), free, firstLoan(input.length())));
    }

    void retireDone() {
        while (!started.isEmpty() && started.getFirst().task.isDone()) {
            retireFirst();
        }
    }

    void retireAll() {
        while (!started.isEmpty()) {
            retireFirst();
        }
    }

    private void retireFirst() {
        Run run = started.removeFirst();
        site.workers().awaitInner(run.task);
        file.beginRun();
        if (!run.isPacked()) {
            // It gets the whole plan, so the others have to end first.
            started.forEach(other -> site.workers().awaitInner(other.task));
            Packer packer = packers.open(site, file, inventory);
            run.input.slices().forEach(packer::take);
            packer.endRun();
        }
        run.retire(file, inventory);
    }
}
