package io.refold.cli.args;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Every option. The parser, the help, the man page and the shell completion are all made from this list. */
public enum Flag {
    RESTORE("-d --restore --decompress", "", "Restore FILE from FILE.rfd."),
    TEST("-t --test", "", "Restore and verify the checksums, writing nothing."),
    ARCHIVE("-a --archive", "", "Make the first FILE an archive of the files and folders that follow."),
    EXTRACT("-x --extract", "", "Extract an archive: all of it, or the members, folders and patterns that follow."),
    LIST(
            "-l --list",
            "",
            "List an archive, or summarise a packed file. With -v, show the streams in a packed or ordinary file."),
    CHECK("--check", "", "Pack, restore and compare in memory, writing nothing. With -v, each file gets a row."),
    ESTIMATE("--estimate", "", "Say quickly what packing would save, from a sample of the files. -v lists the sample."),
    REPAIR("--repair", "", "Give a damaged packed file its exact bytes back, from its parity if it has any."),
    SALVAGE("--salvage", "", "Restore what is left of a damaged file, as FILE.salvaged, and report what is lost."),
    SERVE("--serve", "", "Pack and restore for another program, which sends requests to standard input."),
    RECURSIVE("-r --recursive", "", "Take the files in folders, skipping those that are already done."),
    STDOUT("-c --stdout", "", "Write to standard output."),
    OUTPUT("-o --output", "FILE", "Write to FILE."),
    DIRECTORY("-C --directory", "DIR", "With -x, extract into DIR. With -a, take the files from there."),
    FORCE("-f --force", "", "Overwrite files, let --rm take hard links, and let packed data use a terminal."),
    KEEP("-k --keep", "", "Keep the input (the default)."),
    REMOVE("--rm", "", "Delete the input once the output is synced, read back and compared."),
    LEVEL("--level", "N", "From -1, quickest, to -19; 9 by default. -0 unfolds everything and compresses nothing."),
    FAST("--fast", "", "Pack and restore as quickly as possible. The same as -1."),
    BEST("--best", "", "Pack much smaller, slowly. Restoring stays quick."),
    ULTRA("--ultra", "", "Pack as small as possible. Restoring is slow too."),
    BASE("--base", "OLD.rfd", "Store only what the packed file OLD.rfd lacks. Restoring then needs that very file."),
    PARITY(
            "--parity",
            "PERCENT",
            "Write FILE.rfd.par2, from which PERCENT (" + Syntax.PARITY_PERCENT
                    + ") of the packed file can be repaired."),
    SEEKABLE(
            "--seekable",
            "SIZE",
            "Write independent frames of SIZE (" + Syntax.FRAME_SIZE + ") for --range and --salvage."),
    COMPATIBLE("--compatible", "RELEASE", "Write only what an older RELEASE, such as 1.1, can restore."),
    JPEG("--jpeg", "CODEC", "Code JPEGs with builtin (the default) or lepton, which restoring then needs too."),
    WEBP("--webp", "", "Code images with lossless WebP, whose native library restoring then needs."),
    NO_WEBP("--no-webp", "", "Do not use WebP (the default)."),
    MAX_DEPTH("--max-depth", "N", "Look at most N formats deep."),
    MAX_CHAIN("--max-chain", "N", "Leave streams folded whose encoder searched deeper than N, or is unknown."),
    NO_VERIFY("--no-verify", "", "Do not restore and compare each piece while packing."),
    RANGE("--range", "START:LENGTH", "With -d and -c or -o, restore only these bytes."),
    BASELINE("--baseline", "", "With --check, also show the size under plain Zstd."),
    JSON("--json", "", "With -l, --check or --estimate, print JSON."),
    THREADS("-T --threads", "N", "Use N threads; 0, the default, means one for each core."),
    MEMORY("-M --memory", "SIZE", "Keep the whole process within SIZE, at least 128MiB."),
    QUIET("-q --quiet", "", "Print only errors."),
    VERBOSE("-v --verbose", "", "Print more."),
    HELP("-h --help", "", "Show this help."),
    VERSION("-V --version", "", "Show the version.");

    private final String spellings;
    private final String valueLabel;
    private final String description;

    Flag(String spellings, String valueLabel, String description) {
        this.spellings = spellings;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    public String[] spellings() {
        return spellings.split(" ", -1);
    }

    /** Returns what its value is called, or an empty string if it takes none. */
    public String valueLabel() {
        return valueLabel;
    }

    /** Returns the value that it has when none is attached to it, or an empty string if it cannot do without. */
    public String impliedValue() {
        return this == SEEKABLE ? Syntax.FRAME_SIZE : this == PARITY ? Syntax.PARITY_PERCENT : "";
    }

    public String description() {
        return description;
    }

    /** Returns its shortest spelling. */
    @Override
    public String toString() {
        return spellings()[0];
    }

    /** Tells whether a spelling is that of a flag whose value may be the next word. */
    static boolean takesValue(String spelling) {
        Flag flag = spelled(spelling);
        return flag != null && !flag.valueLabel.isEmpty() && flag.impliedValue().isEmpty();
    }

    static @Nullable Flag spelled(String spelling) {
        for (Flag flag : values()) {
            if (Arrays.asList(flag.spellings()).contains(spelling)) {
                return flag;
            }
        }
        return null;
    }
}
