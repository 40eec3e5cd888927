package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.inventory.Entry;
import io.refold.container.inventory.Inventory;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A run of input that a task packs into whole frames, while others do the same beside it. Its memory is a loan. If it
 * outgrows what can be lent it gives up, since a task must not wait, and is packed again when its turn has come.
 */
final class Run {
    /** Makes the packer of a run. */
    interface Packers {
        Packer open(Worksite site, FileWriter file, Inventory inventory);
    }

    /** As a cancellation this passes all the code that would take a failure for a bug. */
    private static final class OutOfRoom extends CancellationException {
        private static final long serialVersionUID = 1;
    }

    final Rope input;
    final Task task;

    private final AtomicLong free;
    private final List<Consumer<FileWriter>> writes = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Inventory inventory;
    private long loan;
    private boolean packed;

    /** Starts the task, with a first loan out of what is free. */
    Run(Rope input, Worksite site, Packers packers, FileWriter file, boolean lists, AtomicLong free, long firstLoan) {
        this.input = input;
        this.free = free;
        inventory = new Inventory(lists ? entries::add : null);
        loan = firstLoan;
        free.addAndGet(-loan);
        FileWriter rehearsal = file.rehearsal(writes::add);
        task = site.workers().submit(input.length(), () -> pack(site, packers, rehearsal));
    }

    /** Returns the memory of a run that has ended: its input, and at most as much again of blocks. */
    static long lastingMemory(long length) {
        return 2 * length;
    }

    /** Tells, once the task is done, whether it got to the end. */
    boolean isPacked() {
        return packed;
    }

    /** Adds the frames to the file, if there are any, and pays the loan back. */
    void retire(FileWriter file, Inventory total) {
        if (packed) {
            writes.forEach(write -> write.accept(file));
            total.append(inventory, entries);
        }
        free.addAndGet(loan);
    }

    private void pack(Worksite outer, Packers packers, FileWriter file) {
        try (Worksite site = outer.inner(this::borrow)) {
            Packer packer = packers.open(site, file, inventory);
            input.slices().forEach(packer::take);
            packer.endRun();
            packed = true;
        } catch (OutOfRoom e) {
            writes.clear();
        }
        free.addAndGet(loan - lastingMemory(input.length()));
        loan = lastingMemory(input.length());
    }

    private void borrow(long claimed) {
        long more = lastingMemory(input.length()) + claimed - loan;
        if (more > 0) {
            loan += more;
            if (free.addAndGet(-more) < 0) {
                throw new OutOfRoom();
            }
        }
    }
}
