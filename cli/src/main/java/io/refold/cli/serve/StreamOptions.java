package io.refold.cli.serve;

import io.refold.RefoldBudget;
import io.refold.RefoldOptions;
import io.refold.archive.files.RawNames;
import io.refold.cli.args.Sizes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a stream's options, such as {@code level=best verify=false}. Clients pass them on without knowing them. */
final class StreamOptions {
    static final class BadOption extends IOException {
        private static final long serialVersionUID = 1;

        BadOption(String name, String value, IllegalArgumentException cause) {
            super(RawNames.text(name + "=" + value) + ": " + cause.getMessage(), cause);
        }
    }

    private static final String LEVEL = "level";
    private static final String BASE = "base";

    private final RefoldBudget budget;
    private final LastBase lastBase;

    StreamOptions(RefoldBudget budget) {
        this.budget = budget;
        lastBase = new LastBase(RefoldOptions.defaults().withBudget(budget));
    }

    RefoldOptions read(ByteBuffer text) throws IOException {
        RefoldOptions options = RefoldOptions.defaults().withBudget(budget);
        for (Map.Entry<String, String> option : split(text).entrySet()) {
            try {
                options = apply(options, option.getKey(), option.getValue());
            } catch (IllegalArgumentException e) {
                throw new BadOption(option.getKey(), option.getValue(), e);
            }
        }
        return options;
    }

    /** The level comes first, as it starts afresh. A base comes last, as its path is all the rest, in any bytes. */
    private static Map<String, String> split(ByteBuffer bytes) {
        String text = StandardCharsets.ISO_8859_1.decode(bytes).toString();
        Map<String, String> options = new LinkedHashMap<>();
        options.put(LEVEL, "default");
        for (int start = 0, end; start < text.length(); start = end + 1) {
            int space = text.indexOf(' ', start);
            end = space < 0 || text.startsWith(BASE + "=", start) ? text.length() : space;
            String[] option = text.substring(start, end).split("=", 2);
            if (end > start) {
                options.put(option[0], option.length > 1 ? option[1] : "");
            }
        }
        return options;
    }

    private RefoldOptions apply(RefoldOptions options, String name, String value) throws IOException {
        return switch (name) {
            case LEVEL -> level(value).withBudget(budget);
            case "verify" -> options.withVerification(truth(value));
            case "baseline" -> options.withBaseline(truth(value));
            case "seekable" -> options.withSeekable(frameSize(value));
            case "compatible" -> options.withCompatibility(value);
            case "threads" -> options.withThreads(Sizes.count(value));
            case "max_wait_ms" -> options.withMaxWait(Duration.ofMillis(Sizes.count(value)));
            case "memory_limit" -> options.withMemoryLimit(Sizes.bytes(value));
            case "max_output" -> options.withMaxOutputSize(Sizes.bytes(value));
            case "max_work" -> options.withMaxWork(Sizes.bytes(value));
            case "max_unfolded" -> options.withMaxUnfoldedSize(Sizes.bytes(value));
            case "max_depth" -> options.withMaxDepth(Sizes.count(value));
            case BASE -> options.withBase(lastBase.load(RawNames.path(FileSystems.getDefault(), value)));
            default -> throw new IllegalArgumentException("no such option");
        };
    }

    private static RefoldOptions level(String value) {
        return switch (value) {
            case "default" -> RefoldOptions.defaults();
            case "fast" -> RefoldOptions.fast();
            case "best" -> RefoldOptions.best();
            case "ultra" -> RefoldOptions.ultra();
            default -> RefoldOptions.defaults().withLevel(Sizes.count(value));
        };
    }

    private static int frameSize(String value) {
        return switch (value) {
            case "true" -> 8 << 20;
            case "false" -> 0;
            default -> Sizes.clamp(Sizes.bytes(value));
        };
    }

    private static boolean truth(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException("expected true or false");
        }
        return value.equals("true");
    }
}
