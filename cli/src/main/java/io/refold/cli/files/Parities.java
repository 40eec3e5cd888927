package io.refold.cli.files;

import io.refold.Parity;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.container.files.Custody;
import io.refold.container.files.FileNames;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Keeps the parity beside the packed files that a run writes or is given. */
public final class Parities {
    private final int percent;
    private final boolean force;
    private final Consumer<String> warnings;

    /** The percentage is 0 if no parity is asked for. */
    public Parities(int percent, boolean force, Consumer<String> warnings) {
        this.percent = percent;
        this.force = force;
        this.warnings = warnings;
    }

    /** Tells whether a file is anyone's parity, which could not serve once it was packed. */
    static boolean isParity(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(FileNames.PARITY_SUFFIX);
    }

    /** Throws unless the parity of a file that has just restored, if it has any, would protect it. */
    public static void scrub(Path packed, RefoldOptions options) throws IOException {
        switch (Parity.check(packed, options)) {
            case DAMAGED -> throw new IOException("is sound, but its parity is damaged; --repair writes that anew");
            case MISMATCHED -> throw mismatch();
            default -> {}
        }
    }

    public static IOException mismatch() {
        return new IOException("is sound, but its parity is another file's; -f --parity replaces that");
    }

    public boolean areWanted() {
        return percent > 0;
    }

    /** Throws if the output is a device or the like, and parity or else deleting needs to read it. */
    public void requireReadableBack(Output out, boolean deleting) throws Failure {
        if ((deleting || areWanted()) && !(out instanceof NewFile)) {
            throw new Failure(out.name(), "cannot be read back, which " + (deleting ? "--rm" : "--parity") + " needs");
        }
    }

    /** Tells whether an input gets parity in place of being packed. An archive need not have our suffix. */
    public boolean areAllThatIsWanted(Input input) throws IOException {
        if (!areWanted() || !input.isRegular()) {
            return false;
        }
        try (SeekableByteChannel channel = input.openChannel()) {
            Refold.readFacts(channel);
            return true;
        } catch (RefoldException e) {
            return Names.isPacked(input.path());
        }
    }

    /**
     * Sees to it that a packed file has its parity, if that is wanted, and tells whether it had to be written.
     *
     * @param model the file whose permissions it gets, since it gives away as much as the packed file does
     */
    public boolean protect(Path packed, Path model, RefoldOptions options) throws IOException {
        Path parity = FileNames.parityOf(packed);
        boolean exists = Files.exists(parity, LinkOption.NOFOLLOW_LINKS);
        if (!areWanted()) {
            if (exists && Parity.check(packed, options) == Parity.State.MISMATCHED) {
                warnings.accept(Names.show(parity) + ": is out of date now; -f --parity replaces it");
            }
            return false;
        } else if (exists && !force) {
            if (Parity.check(packed, options) != Parity.State.SOUND) {
                throw new Failure(
                        Names.show(parity),
                        "already exists, and is damaged or does not match; try --repair, or -f overwrites it");
            }
            return false;
        }
        Metadata.update(model, Parity.write(packed, percent, options));
        return true;
    }

    /** Adds to a custody the parity that was asked for, so that no original goes before that is on the disk too. */
    public Custody addTo(Custody custody, Path packed) throws IOException {
        return areWanted() ? custody.withNeighbour(FileNames.parityOf(packed)) : custody;
    }
}
