package io.refold.container.parity;

import io.refold.container.bytes.Slice;
import io.refold.container.files.Draft;
import io.refold.container.files.FileNames;
import io.refold.container.files.Stamp;
import io.refold.container.restore.Limits;
import io.refold.container.seek.Framing;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Writes and checks the parity beside a packed file. */
public final class Protection {
    public static final int DEFAULT_PERCENT = 5;

    /** The constants of {@code io.refold.Parity.State}, which says what they mean. */
    public enum Finding {
        ABSENT,
        SOUND,
        DAMAGED,
        MISMATCHED
    }

    private Protection() {}

    public static Path write(Path packed, int percent, Limits limits) throws IOException {
        Path target = FileNames.parityOf(packed);
        Stamp stamp = Stamp.of(packed);
        try (FileChannel in = FileChannel.open(packed);
                Draft draft = new Draft(target, true)) {
            // Parity of a damaged file would take the place of the parity that can mend it.
            Framing.read(in, true);
            Region file = Region.all(in);
            FileChannel out = draft.create(false);
            try (Shifts shifts = new Shifts(limits)) {
                Slice name = Slice.of(FileNames.lastName(packed));
                new ParityWriter(file, name, Shape.of(file.length(), percent), out).write(shifts);
            }
            requireUnchanged(stamp);
            draft.publishDurably();
        }
        return target;
    }

    public static Finding check(Path packed, Limits limits) throws IOException {
        try (FileChannel in = FileChannel.open(packed);
                Shifts shifts = new Shifts(limits);
                ParityFiles parity = new ParityFiles(packed, shifts)) {
            RecoverySet set = parity.read(false);
            if (set == null) {
                return parity.areForOneFile() ? Finding.DAMAGED : Finding.ABSENT;
            } else if (!new Rebuilder(set, Region.all(in), shifts).matches()) {
                return Finding.MISMATCHED;
            }
            return set.whole() ? Finding.SOUND : Finding.DAMAGED;
        }
    }

    static void requireUnchanged(Stamp stamp) throws IOException {
        if (!stamp.holds()) {
            throw new IOException("changed while it was being read");
        }
    }
}
