package io.refold.cli.job;

import io.refold.Parity;
import io.refold.RefoldException;
import io.refold.RefoldOptions;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.Flag;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Input;
import io.refold.cli.files.Metadata;
import io.refold.cli.files.Parities;
import io.refold.cli.show.Console;
import io.refold.cli.show.Text;
import io.refold.container.files.FileNames;
import io.refold.container.files.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code --repair}: mends packed files and their parity where they lie. */
public final class Repairs implements Job<Parity.Repair> {
    private final boolean recursive;
    private final boolean namesSound;
    private final Bases bases;
    private long sound;
    private long repaired;
    private long failed;

    public Repairs(Arguments arguments, List<Input> inputs) {
        recursive = arguments.has(Flag.RECURSIVE);
        namesSound = !recursive || arguments.has(Flag.VERBOSE);
        List<Path> paths = Input.regularPaths(inputs);
        bases = new Bases(paths, arguments.base(), new Dependants(() -> paths));
    }

    @Override
    public Parity.Repair run(Input input, RefoldOptions options) throws IOException {
        if (input.size() < 0) {
            throw new IOException("--repair needs a regular file");
        }
        Path packed = input.path();
        Path parity = FileNames.parityOf(packed);
        Stamp before = Files.exists(parity) ? Stamp.of(parity) : null;
        Parity.Repair repair = repair(input, options);
        if (repair == Parity.Repair.PARITY_MISMATCHED) {
            throw Parities.mismatch();
        } else if (before == null ? Files.exists(parity) : !before.holds()) {
            // The library has written it anew, for its owner alone.
            Metadata.update(packed, parity);
        }
        return repair;
    }

    /** Parity needs no base, so one is looked for only where that has not been enough. */
    private Parity.Repair repair(Input input, RefoldOptions options) throws IOException {
        try {
            return Parity.repair(input.path(), options);
        } catch (RefoldException e) {
            if (Dependants.basesOf(input.path()).isEmpty()) {
                throw e;
            }
            return bases.serve(input, options, served -> Parity.repair(input.path(), served));
        }
    }

    @Override
    public boolean report(Input input, Parity.Repair repair) {
        boolean needed = repair != Parity.Repair.NOT_NEEDED;
        sound += needed ? 0 : 1;
        repaired += needed ? 1 : 0;
        if (repair == Parity.Repair.FROM_PARITY_WITH_BACKUP) {
            Console.warning(input.name() + ": repaired from its parity, which may be that of an earlier version; the"
                    + " damaged file is kept as " + input.name() + ".damaged");
        } else if (needed || namesSound) {
            Console.note(input.name() + ": "
                    + switch (repair) {
                        case FROM_PARITY -> "repaired from its parity";
                        case FROM_CHECKSUMS -> "repaired from the checksums of its blocks";
                        case PARITY_RENEWED -> "OK, and its damaged parity was written anew";
                        default -> "OK, nothing to repair";
                    });
        }
        return true;
    }

    @Override
    public void failed(Input input, String reason) {
        failed++;
    }

    @Override
    public void finish() {
        if (recursive) {
            Console.note("total: " + Text.files(sound) + " OK; " + repaired + " repaired"
                    + (failed > 0 ? "; " + failed + " FAILED" : ""));
        }
    }
}
