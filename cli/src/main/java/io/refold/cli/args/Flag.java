package io.refold.cli.args;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Every option. The parser, the help, the man page and the shell completion are all made from this list. */
public enum Flag {
    RESTORE("-d --restore --decompress", "", "Restore FILE from FILE.rfd."),
    RECURSIVE("-r --recursive", "", "Take the files in folders, skipping those that are already done."),
    STDOUT("-c --stdout", "", "Write to standard output."),
    OUTPUT("-o --output", "FILE", "Write to FILE."),
    FORCE("-f --force", "", "Overwrite files, let --rm take hard links, and let packed data use a terminal."),
    KEEP("-k --keep", "", "Keep the input (the default)."),
    REMOVE("--rm", "", "Delete the input once the output is synced, read back and compared."),

    LEVEL("--level", "N", "From -1, quickest, to -19; 9 by default. -0 unfolds, but compresses nothing."),
    FAST("--fast", "", "Pack and restore as quickly as possible. The same as -1."),
    BEST("--best", "", "Pack much smaller, slowly. Restoring stays quick."),
    ULTRA("--ultra", "", "Pack as small as possible. Restoring is slow too."),
    BASE("--base", "OLD.rfd", "Store only what the packed file OLD.rfd lacks. Restoring then needs that very file."),

    ARCHIVE("-a --archive", "", "Make the first FILE an archive of the files and folders that follow."),
    EXTRACT(
            "-x --extract",
            "",
            "Extract an archive, or the members, folders and patterns that follow. With -c, print them."),
    DIRECTORY("-C --directory", "DIR", "With -x, extract into DIR. With -a or --compare, take the files from there."),
    CHECKSUM("--checksum", "", "With -a, judge files by their bytes, and neither trust nor record times of change."),

    EXCLUDE("--exclude", "PATTERN", "Leave out the files and folders that match, as tar does. Also for -r and -x."),
    EXCLUDE_FROM("-X --exclude-from", "FILE", "Read such patterns from FILE, one on each line."),
    FILES_FROM("--files-from", "FILE", "Also take the files named in FILE, or with - in standard input."),
    NULL("--null", "", "Those names end in zero bytes, as from find -print0."),
    NO_RECURSION("--no-recursion", "", "Take folders without what they hold."),
    ONE_FILE_SYSTEM("--one-file-system", "", "Do not enter folders on which another file system is mounted."),

    LIST(
            "-l --list",
            "",
            "List an archive, search archives for the members that follow, or summarise a packed file. With -v, show the streams in any file."),
    TEST("-t --test", "", "Restore and verify the checksums and any parity, writing nothing."),
    COMPARE("--compare", "", "Name the files that differ from an archive. It takes them as -a does."),
    CHECK("--check", "", "Pack, restore and compare in memory, writing nothing. With -v, each file gets a row."),
    ESTIMATE("--estimate", "", "Say from a sample what packing would save, and how long it would take."),

    PARITY(
            "--parity",
            "PERCENT",
            "Write FILE.rfd.par2, from which PERCENT (" + Syntax.PARITY_PERCENT
                    + ") of the packed file can be repaired."),
    REPAIR("--repair", "", "Give a damaged packed file its exact bytes back, from its parity if it has any."),
    SALVAGE("--salvage", "", "Restore what is left of a damaged file, as FILE.salvaged, and report what is lost."),

    THREADS("-T --threads", "N", "Use N threads; 0, the default, means one for each core."),
    MEMORY("-M --memory", "SIZE", "Keep the whole process within SIZE, at least 128MiB."),
    QUIET("-q --quiet", "", "Print only errors."),
    VERBOSE("-v --verbose", "", "Print more."),
    JSON("--json", "", "Report in JSON. For -a, -x, -t, -l, --compare, --check and --estimate."),
    HELP("-h --help", "", "Show this help."),
    VERSION("-V --version", "", "Show the version."),

    SEEKABLE(
            "--seekable",
            "SIZE",
            "Write independent frames of SIZE (" + Syntax.FRAME_SIZE + ") for --range and --salvage."),
    RANGE("--range", "START:LENGTH", "With -d and -c or -o, restore only these bytes."),
    COMPATIBLE("--compatible", "RELEASE", "Write only what an older RELEASE, such as 1.1, can restore."),
    JPEG("--jpeg", "CODEC", "Code JPEGs with builtin (the default) or lepton, which restoring then needs too."),
    WEBP("--webp", "", "Code images with lossless WebP, whose native library restoring then needs."),
    NO_WEBP("--no-webp", "", "Do not use WebP (the default)."),
    MAX_DEPTH("--max-depth", "N", "Look at most N formats deep."),
    MAX_CHAIN("--max-chain", "N", "Leave streams folded whose encoder searched deeper than N, or is unknown."),
    NO_VERIFY("--no-verify", "", "Do not restore and compare each piece while packing."),
    BASELINE("--baseline", "", "With --check, also show the size under plain Zstd."),
    SERVE("--serve", "", "Pack and restore for another program, which sends requests to standard input.");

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

    /** Returns the task whose flags begin with this one, or an empty string. */
    public String heading() {
        return switch (this) {
            case RESTORE -> "Packing and restoring files";
            case LEVEL -> "Size against time";
            case ARCHIVE -> "Archives";
            case EXCLUDE -> "Choosing files";
            case LIST -> "Looking and checking";
            case PARITY -> "Damage";
            case THREADS -> "Resources and reports";
            case SEEKABLE -> "Rarely needed";
            default -> "";
        };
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
