package io.refold.cli.args;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line as picocli sees it. It is built by hand, because reading annotations slows every start. */
public final class Syntax {
    static final String FRAME_SIZE = "8MiB";
    static final String PARITY_PERCENT = "5";

    private Syntax() {}

    public static String version() {
        return Objects.requireNonNullElse(Syntax.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    public static String help() {
        CommandSpec spec = newSpec();
        Flag[] flags = Flag.values();
        for (int start = 0, end; start < flags.length; start = end) {
            ArgGroupSpec.Builder task = ArgGroupSpec.builder()
                    .heading("%n" + flags[start].heading() + ":%n")
                    .order(start)
                    .validate(false);
            for (end = start;
                    end == start || (end < flags.length && flags[end].heading().isEmpty());
                    end++) {
                task.addArg(option(flags[end]).order(end).build());
            }
            spec.addArgGroup(task.build());
        }
        spec.usageMessage()
                .customSynopsis(
                        "refold [OPTION]... [FILE]...",
                        "       refold -a [OPTION]... ARCHIVE FILE...",
                        "       refold -x [OPTION]... ARCHIVE [MEMBER]...",
                        "       refold -l [OPTION]... ARCHIVE... [MEMBER]...",
                        "       refold --compare [OPTION]... ARCHIVE FILE...")
                .description(
                        "Shrinks already-compressed files and gives back the very same bytes.",
                        "Packs each FILE as FILE.rfd and keeps FILE. With no FILE, or -, it reads standard input and"
                                + " writes standard output.")
                .footer("", "Sizes take the suffixes KiB, MiB and GiB. Exit status: 0 success, 1 error.")
                .longOptionsMaxWidth(24)
                .sortOptions(false);
        return new CommandLine(spec).getUsageMessage(Ansi.OFF).stripTrailing();
    }

    private static CommandSpec newSpec() {
        // These spare it loading java.sql and java.time, and looking for Groovy.
        System.setProperty("picocli.converters.excludes", "java.*");
        System.setProperty("picocli.disable.closures", "true");
        return CommandSpec.create().name("refold").interpolateVariables(false);
    }

    private static OptionSpec.Builder option(Flag flag) {
        OptionSpec.Builder option = OptionSpec.builder(flag.spellings()).description(flag.description());
        if (!flag.valueLabel().isEmpty()) {
            option.paramLabel(flag.valueLabel())
                    .type(String.class)
                    .arity(flag.impliedValue().isEmpty() ? "1" : "0..1");
        }
        return option;
    }

    private static CommandLine commandLine() {
        CommandSpec spec = newSpec();
        spec.parser()
                .expandAtFiles(false)
                .overwrittenOptionsAllowed(true)
                .unmatchedOptionsAllowedAsOptionParameters(true);
        for (Flag flag : Flag.values()) {
            spec.addOption(option(flag).build());
        }
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .type(String[].class)
                .hidden(true)
                .build());
        return new CommandLine(spec);
    }

    static ParseResult parse(List<String> words) {
        try {
            return commandLine().parseArgs(spellOut(words).toArray(new String[0]));
        } catch (UnmatchedArgumentException e) {
            throw new UsageException("unknown option " + e.getUnmatched().get(0));
        } catch (ParameterException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Rewrites what picocli would misread: levels, as in -19c, and flags that must not take the next word. */
    private static List<String> spellOut(List<String> words) {
        List<String> result = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            Flag flag = Flag.spelled(word);
            if (word.equals("--")) {
                result.addAll(words.subList(i, words.size()));
                break;
            } else if (flag != null && !flag.impliedValue().isEmpty()) {
                result.add(word + "=" + flag.impliedValue());
            } else if (word.equals(Flag.FAST.toString())) {
                result.add(Flag.LEVEL + "=1");
            } else if (word.startsWith("--") || !word.startsWith("-") || word.length() == 1) {
                refuseNeedlessValue(word);
                result.add(word);
            } else {
                splitCluster(word, result);
            }
            if (Flag.takesValue(result.get(result.size() - 1)) && i + 1 < words.size()) {
                result.add(words.get(++i));
            }
        }
        return result;
    }

    /** picocli would accept --rm=false. */
    private static void refuseNeedlessValue(String word) {
        Flag flag = Flag.spelled(word.substring(0, Math.max(word.indexOf('='), 0)));
        if (word.startsWith("--") && flag != null && flag.valueLabel().isEmpty()) {
            throw new UsageException(word + ": this option takes no value");
        }
    }

    private static void splitCluster(String cluster, List<String> result) {
        for (int start = 1, end; start < cluster.length(); start = end) {
            end = Sizes.endOfDigits(cluster, start);
            if (end > start) {
                result.add(Flag.LEVEL + "=" + cluster.substring(start, end));
            } else {
                end = Flag.takesValue("-" + cluster.charAt(start)) ? cluster.length() : start + 1;
                result.add("-" + cluster.substring(start, end));
            }
        }
    }
}
