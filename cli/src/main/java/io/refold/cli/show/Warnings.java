package io.refold.cli.show;

import java.text.MessageFormat;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Shows each warning that the library logs once, as one plain line. */
public final class Warnings extends System.LoggerFinder {
    private static final Set<String> SHOWN = ConcurrentHashMap.newKeySet();

    @Override
    public System.Logger getLogger(String name, Module module) {
        return new Logger(name);
    }

    private record Logger(String name) implements System.Logger {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean isLoggable(Level level) {
            return level.getSeverity() >= Level.WARNING.getSeverity();
        }

        @Override
        public void log(
                Level level, @Nullable ResourceBundle bundle, @Nullable String message, @Nullable Throwable cause) {
            if (isLoggable(level) && SHOWN.add(String.valueOf(message))) {
                Console.warning(message + (cause == null ? "" : " (" + cause + ")"));
            }
        }

        @Override
        public void log(Level level, @Nullable ResourceBundle bundle, @Nullable String format, Object... values) {
            if (isLoggable(level)) {
                boolean literal = format == null || values == null || values.length == 0;
                log(level, bundle, literal ? format : MessageFormat.format(format, values), (Throwable) null);
            }
        }
    }
}
