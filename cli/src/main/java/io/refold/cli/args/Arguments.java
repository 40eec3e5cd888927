package io.refold.cli.args;

import io.refold.JpegCodec;
import io.refold.RefoldBase;
import io.refold.RefoldBudget;
import io.refold.RefoldOptions;
import io.refold.archive.files.RawNames;
import io.refold.cli.files.Exclusions;
import io.refold.cli.files.Failure;
import io.refold.cli.files.Inputs;
import io.refold.cli.files.Inputs.Selection;
import io.refold.cli.files.NameList;
import io.refold.cli.files.Names;
import io.refold.container.files.Custody;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** What the command line asks for. Of two flags that contradict each other, such as -k and --rm, the last counts. */
public final class Arguments {
    /** Each of a server's streams brings the other options itself. */
    private static final EnumSet<Flag> FOR_SERVING = EnumSet.of(Flag.SERVE, Flag.THREADS, Flag.MEMORY, Flag.QUIET);

    private static final EnumSet<Flag> FOR_REPAIR = EnumSet.of(
            Flag.REPAIR,
            Flag.RECURSIVE,
            Flag.EXCLUDE,
            Flag.EXCLUDE_FROM,
            Flag.BASE,
            Flag.FORCE,
            Flag.KEEP,
            Flag.THREADS,
            Flag.MEMORY,
            Flag.QUIET,
            Flag.VERBOSE,
            Flag.HELP,
            Flag.VERSION);

    private static final EnumSet<Mode> REPORTED_IN_JSON =
            EnumSet.of(Mode.ARCHIVE, Mode.EXTRACT, Mode.TEST, Mode.LIST, Mode.COMPARE, Mode.CHECK, Mode.ESTIMATE);

    private final Map<Flag, String> given = new EnumMap<>(Flag.class);
    private final Map<Flag, List<String>> everyValue = new EnumMap<>(Flag.class);
    private final List<String> paths = new ArrayList<>();
    private final Mode mode;
    private RefoldOptions options;
    private @Nullable MemoryLimit memory;
    private @Nullable Range range;
    private int threads;
    private @Nullable RefoldBase openBase;
    private long budget = Math.max(Runtime.getRuntime().maxMemory(), MemoryLimit.LEAST_FOR_LIBRARY);
    private int frameSize;
    private int parityPercent;
    private Exclusions exclusions = Exclusions.NONE;
    private Custody custody = Custody.NONE;

    /** Throws {@link UsageException} for a command line that makes no sense. */
    public Arguments(String... words) {
        ParseResult result = Syntax.parse(Names.recover(words));
        for (OptionSpec option : result.matchedOptions()) {
            note(option);
        }
        for (PositionalParamSpec positional : result.matchedPositionalsSet()) {
            paths.addAll(positional.originalStringValues());
        }
        if (paths.isEmpty()) {
            paths.add(Inputs.STANDARD);
        }
        options = has(Flag.ULTRA)
                ? RefoldOptions.ultra()
                : has(Flag.BEST) ? RefoldOptions.best() : RefoldOptions.defaults();
        for (Map.Entry<Flag, String> entry : given.entrySet()) {
            try {
                apply(entry.getKey(), entry.getValue());
            } catch (IllegalArgumentException e) {
                throw new UsageException(entry.getKey() + " " + entry.getValue() + ": " + e.getMessage());
            }
        }
        options = options.withBudget(RefoldBudget.of(budget, threads));
        mode = chooseMode();
        checkCombinations();
    }

    public boolean has(Flag flag) {
        return given.containsKey(flag);
    }

    /** Returns all the values of a flag that may be given many times. */
    public List<String> values(Flag flag) {
        return everyValue.getOrDefault(flag, List.of());
    }

    public Mode mode() {
        return mode;
    }

    public List<String> paths() {
        return paths;
    }

    /** Returns the name given with -o, {@link Inputs#STANDARD} for -c, or null if each input decides. */
    public @Nullable String output() {
        return has(Flag.STDOUT) ? Inputs.STANDARD : given.get(Flag.OUTPUT);
    }

    /** Returns the name given with -C, or that of the working folder. */
    public String directory() {
        return given.getOrDefault(Flag.DIRECTORY, ".");
    }

    /** Returns the size given with --seekable, or 0. */
    public int frameSize() {
        return frameSize;
    }

    /** Returns the percentage given with --parity, or 0. */
    public int parityPercent() {
        return parityPercent;
    }

    /** Returns the packed file given with --base. */
    public @Nullable Path base() {
        String name = given.get(Flag.BASE);
        return name == null ? null : Names.path(name);
    }

    /** Reads the patterns, so that no work begins if their file cannot be read. */
    public void loadExclusions() throws Failure {
        List<String> patterns = new ArrayList<>();
        values(Flag.EXCLUDE).forEach(word -> patterns.add(RawNames.raw(word)));
        for (String list : values(Flag.EXCLUDE_FROM)) {
            NameList.read(list, false).forEach(line -> patterns.add(NameList.trimEnd(line)));
        }
        exclusions = new Exclusions(patterns);
    }

    public Exclusions exclusions() {
        return exclusions;
    }

    /**
     * Makes the base a part of the options, once for the whole run. Packing files needs its start. All else reads it on
     * demand, and so gets past damage.
     */
    public void loadBase() throws Failure {
        Path base = base();
        if (base == null) {
            return;
        }
        try {
            if (has(Flag.REMOVE) && mode != Mode.RESTORE) {
                custody = custody.with(base);
            }
            boolean packs = mode == Mode.PACK || mode.isTrial();
            openBase = packs ? RefoldBase.load(base, options) : RefoldBase.open(base, options);
            options = options.withBase(openBase);
        } catch (IOException e) {
            throw new Failure(Flag.BASE + " " + Names.show(base), e);
        }
        if (memory != null) {
            // Each file's plan counts the base, but the budget that they share does not know of it.
            budget = Math.max(budget / 3 * 2, MemoryLimit.LEAST_FOR_LIBRARY);
            options = options.withBudget(RefoldBudget.of(budget, threads));
        }
    }

    /** Returns a warning if packing has had only the start of the base. */
    public Optional<String> partOfBase() {
        return Optional.ofNullable(base())
                .filter(base -> mode == Mode.PACK || mode == Mode.ARCHIVE || mode.isTrial())
                .filter(base -> openBase != null && openBase.isPartlyLoaded())
                .map(base -> Names.show(base)
                        + ": only the start of this base fits in memory and is used; a higher -M uses more");
    }

    /** Returns what --rm needs besides each output: the base, as it was before it was loaded. */
    public Custody custody() {
        return custody;
    }

    public RefoldOptions options() {
        return options;
    }

    public @Nullable MemoryLimit memory() {
        return memory;
    }

    /** Returns the memory that all the files share. */
    public long budget() {
        return budget;
    }

    public @Nullable Range range() {
        return range;
    }

    public int threads() {
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    /** Returns which files are taken from folders. */
    public Selection selection() {
        if (!mode.isTrial() && !has(Flag.RECURSIVE)) {
            return Selection.NONE;
        } else if (mode == Mode.LIST && has(Flag.VERBOSE)) {
            return Selection.ALL;
        } else if (has(Flag.PARITY)) {
            return Selection.ORDINARY_OR_ALONE;
        }
        return mode == Mode.PACK || mode.isTrial() ? Selection.ORDINARY : Selection.PACKED;
    }

    private void note(OptionSpec option) {
        Flag flag = Objects.requireNonNull(Flag.spelled(option.longestName()));
        List<String> values = option.originalStringValues();
        everyValue.put(flag, values);
        given.put(flag, values.isEmpty() ? "" : values.get(values.size() - 1));
        overrule(flag, Flag.ULTRA, Flag.BEST, Flag.LEVEL);
        overrule(flag, Flag.WEBP, Flag.NO_WEBP);
        overrule(flag, Flag.KEEP, Flag.REMOVE);
        overrule(flag, Flag.QUIET, Flag.VERBOSE);
        overrule(flag, Flag.STDOUT, Flag.OUTPUT);
    }

    /** Of flags that exclude each other, keeps only the latest. */
    private void overrule(Flag latest, Flag... rivals) {
        List<Flag> group = List.of(rivals);
        if (group.contains(latest)) {
            given.keySet().removeIf(flag -> flag != latest && group.contains(flag));
        }
    }

    private void apply(Flag flag, String value) {
        switch (flag) {
            case LEVEL -> options = options.withLevel(Sizes.count(value));
            case SEEKABLE -> {
                frameSize = Math.max(1, Sizes.clamp(Sizes.bytes(value)));
                options = options.withSeekable(frameSize);
            }
            case COMPATIBLE -> options = options.withCompatibility(value);
            case PARITY -> parityPercent = percent(value);
            case JPEG -> options = options.withJpegCodec(jpegCodec(value));
            case WEBP -> options = options.withWebp(true);
            case MAX_DEPTH -> options = options.withMaxDepth(Sizes.count(value));
            case MAX_CHAIN -> options = options.withMaxChain(Sizes.count(value));
            case NO_VERIFY -> options = options.withVerification(false);
            case BASELINE -> options = options.withBaseline(true);
            case RANGE -> range = Range.parse(value);
            case THREADS -> {
                threads = Sizes.count(value);
                options = options.withThreads(threads);
            }
            case MEMORY -> {
                memory = new MemoryLimit(Sizes.bytes(value));
                // The heap's size omits a survivor space, which should not make the packed bytes depend on the JVM.
                budget = memory.library() / 2 > budget ? budget : memory.library();
                options = options.withMemoryLimit(budget);
            }
            default -> {}
        }
    }

    private static int percent(String value) {
        int percent = Sizes.count(value.endsWith("%") ? value.substring(0, value.length() - 1) : value);
        if (percent < 1 || percent > 100) {
            throw new IllegalArgumentException("expected 1 to 100");
        }
        return percent;
    }

    private static JpegCodec jpegCodec(String name) {
        return switch (name) {
            case "builtin" -> JpegCodec.BUILT_IN;
            case "lepton" -> JpegCodec.LEPTON;
            default -> throw new IllegalArgumentException("expected builtin or lepton");
        };
    }

    private Mode chooseMode() {
        if (has(Flag.REPAIR)) {
            exclude(Flag.REPAIR, EnumSet.complementOf(FOR_REPAIR).toArray(new Flag[0]));
            return Mode.REPAIR;
        } else if (has(Flag.COMPARE)) {
            exclude(Flag.COMPARE, Flag.ARCHIVE, Flag.EXTRACT, Flag.TEST, Flag.LIST, Flag.CHECK, Flag.ESTIMATE);
            exclude(Flag.COMPARE, Flag.SALVAGE, Flag.STDOUT, Flag.OUTPUT, Flag.REMOVE);
            return Mode.COMPARE;
        } else if (has(Flag.ESTIMATE)) {
            exclude(Flag.ESTIMATE, Flag.ARCHIVE, Flag.EXTRACT);
            exclude(Flag.ESTIMATE, Flag.RESTORE, Flag.TEST, Flag.SALVAGE, Flag.REMOVE, Flag.OUTPUT, Flag.STDOUT);
            return Mode.ESTIMATE;
        } else if (has(Flag.ARCHIVE)) {
            exclude(Flag.ARCHIVE, Flag.EXTRACT, Flag.RESTORE, Flag.TEST, Flag.LIST, Flag.CHECK, Flag.SALVAGE);
            exclude(Flag.ARCHIVE, Flag.STDOUT, Flag.OUTPUT);
            return Mode.ARCHIVE;
        } else if (has(Flag.EXTRACT)) {
            exclude(Flag.EXTRACT, Flag.TEST, Flag.LIST, Flag.CHECK, Flag.OUTPUT, Flag.REMOVE);
            return Mode.EXTRACT;
        } else if (has(Flag.CHECK)) {
            exclude(Flag.CHECK, Flag.RESTORE, Flag.TEST, Flag.LIST, Flag.SALVAGE);
            return Mode.CHECK;
        } else if (has(Flag.LIST)) {
            exclude(Flag.LIST, Flag.TEST, Flag.SALVAGE);
            return Mode.LIST;
        } else if (has(Flag.TEST)) {
            exclude(Flag.TEST, Flag.SALVAGE);
            return Mode.TEST;
        } else if (has(Flag.SALVAGE)) {
            return Mode.SALVAGE;
        }
        return has(Flag.RESTORE) ? Mode.RESTORE : Mode.PACK;
    }

    private void checkCombinations() {
        exclude(Flag.SERVE, EnumSet.complementOf(FOR_SERVING).toArray(new Flag[0]));
        require(Flag.SERVE, paths.equals(List.of(Inputs.STANDARD)), "no files");
        exclude(Flag.REMOVE, Flag.STDOUT, Flag.TEST, Flag.LIST, Flag.CHECK, Flag.SALVAGE, Flag.RANGE);
        exclude(Flag.OUTPUT, Flag.TEST, Flag.LIST, Flag.CHECK);
        checkChoices();
        require(Flag.DIRECTORY, !directory().isEmpty(), "the name of a folder");
        require(Flag.CHECKSUM, mode == Mode.ARCHIVE, "-a");
        require(Flag.PARITY, mode == Mode.PACK || mode == Mode.ARCHIVE, "packing, -a or a packed file");
        boolean piped = output() == null ? paths.contains(Inputs.STANDARD) : Inputs.STANDARD.equals(output());
        require(
                Flag.PARITY,
                mode == Mode.ARCHIVE ? !paths.get(0).equals(Inputs.STANDARD) : !piped,
                "an output that is a file");
        require(Flag.BASELINE, mode == Mode.CHECK, "--check");
        require(Flag.JSON, REPORTED_IN_JSON.contains(mode), "-a, -x, -t, -l, --compare, --check or --estimate");
        boolean printsData =
                mode == Mode.ARCHIVE ? paths.get(0).equals(Inputs.STANDARD) : mode == Mode.EXTRACT && has(Flag.STDOUT);
        require(Flag.JSON, !printsData, "standard output for itself");
        require(Flag.RANGE, mode == Mode.RESTORE, "-d");
        require(Flag.RANGE, output() != null || paths.equals(List.of(Inputs.STANDARD)), "-c or -o");
    }

    private void checkChoices() {
        boolean takesTree = mode == Mode.ARCHIVE || mode == Mode.COMPARE;
        boolean chooses = takesTree || mode == Mode.EXTRACT || selection() != Selection.NONE;
        require(Flag.DIRECTORY, takesTree || mode == Mode.EXTRACT, "-a, -x or --compare");
        require(Flag.EXCLUDE, chooses, "-a, -x, -r or --compare");
        require(Flag.EXCLUDE_FROM, chooses, "-a, -x, -r or --compare");
        for (Flag flag : List.of(Flag.FILES_FROM, Flag.NO_RECURSION, Flag.ONE_FILE_SYSTEM)) {
            require(flag, takesTree, "-a or --compare");
        }
        require(Flag.NULL, has(Flag.FILES_FROM), "--files-from");
        // A second reader would find it empty, and in silence choose other files than were meant.
        int readers = Collections.frequency(values(Flag.FILES_FROM), Inputs.STANDARD)
                + Collections.frequency(values(Flag.EXCLUDE_FROM), Inputs.STANDARD);
        if (readers > ((mode != Mode.ARCHIVE && paths.contains(Inputs.STANDARD)) ? 0 : 1)) {
            throw new UsageException("standard input can be read only once");
        }
    }

    private void exclude(Flag flag, Flag... others) {
        for (Flag other : others) {
            if (has(flag) && has(other)) {
                throw new UsageException(flag + " cannot be combined with " + other);
            }
        }
    }

    private void require(Flag flag, boolean met, String what) {
        if (has(flag) && !met) {
            throw new UsageException(flag + " needs " + what);
        }
    }
}
