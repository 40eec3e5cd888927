package io.refold;

import io.refold.container.parity.Mender;
import io.refold.container.parity.Protection;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;

/**
 * Protects a packed file against a bad disk, with a standard PAR 2.0 file beside it that has its name and ".par2".
 * Other PAR2 tools can repair from it, and theirs serves here if it was made for that one file. All methods are
 * thread-safe, and heed the options' memory limit, budget and threads.
 */
public final class Parity {
    /** What {@link #check} has found. Later releases may add more. */
    public enum State {
        /** The file has no parity of its own. */
        ABSENT,
        /** The parity is whole, and the file is the one that it was made of. */
        SOUND,
        /** The parity is damaged. {@link #repair} writes it anew. */
        DAMAGED,
        /** The file is not the one that the parity was made of: it is damaged, or has been replaced. */
        MISMATCHED
    }

    /** What {@link #repair} has done. After any of these the packed file is sound. Later releases may add more. */
    public enum Repair {
        /** Nothing was damaged. */
        NOT_NEEDED,
        /** The file was rebuilt from its parity. */
        FROM_PARITY,
        /** The same, but the damaged file may have been a later version, so it is kept with ".damaged" added to its name. */
        FROM_PARITY_WITH_BACKUP,
        /** Single bytes were corrected from the checksums of their blocks. */
        FROM_CHECKSUMS,
        /** Only the parity was damaged, and it was written anew. */
        PARITY_RENEWED,
        /** Nothing was changed: the file is sound, but the parity is that of another and does not protect it. */
        PARITY_MISMATCHED
    }

    private interface Call<T> {
        T run() throws IOException;
    }

    private Parity() {}

    /**
     * Writes the parity of a packed file, in place of any that it has. The parity appears only once it is whole and on
     * disk, and is open to nobody but its owner.
     *
     * @param packed stays as it is
     * @param percent how much of the file can be rebuilt, 1 to 100; 5 serves most uses
     * @param options the limits to keep
     * @return the parity file
     * @throws RefoldException if the file is not a packed one, or is already damaged
     * @throws IOException if reading or writing fails, or the thread is interrupted
     */
    public static Path write(Path packed, int percent, RefoldOptions options) throws IOException {
        RefoldOptions.require(percent, 1, 100, "the percentage");
        return translating(() -> Protection.write(packed, percent, options.limits()));
    }

    /**
     * Reads a packed file and its parity, and changes neither.
     *
     * @param packed the packed file
     * @param options the limits to keep
     * @return the state of its parity
     * @throws IOException if reading fails, or the thread is interrupted
     */
    public static State check(Path packed, RefoldOptions options) throws IOException {
        return State.valueOf(
                translating(() -> Protection.check(packed, options.limits())).name());
    }

    /**
     * Gives a damaged packed file its exact bytes back, from its parity or else by correcting one byte in each block.
     * The file is replaced only by one whose checksums hold, and keeps its time and permissions. Damaged parity is
     * written anew.
     *
     * @param packed the packed file
     * @param options the limits to keep, and the file's base: where parity does not settle it, the file is restored
     * @return what was done
     * @throws RefoldException if it cannot be repaired, and is left as it is; {@link Refold#salvage} may recover parts
     * @throws IOException if reading or writing fails, or the thread is interrupted
     */
    public static Repair repair(Path packed, RefoldOptions options) throws IOException {
        return Repair.valueOf(
                translating(() -> Mender.repair(packed, options.limits())).name());
    }

    private static <T> T translating(Call<T> call) throws IOException {
        try {
            return call.run();
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        } catch (ClosedChannelException e) {
            // Nothing but an interrupt closes a channel that is in use here.
            throw (IOException) new InterruptedIOException("interrupted").initCause(e);
        }
    }
}
