package io.refold.cli.archive;

import io.refold.archive.files.RawNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The members that the user names. A word picks the member of that name, or all that match it as a pattern, with
 * everything under them. As in tar, a star also matches slashes.
 */
final class Patterns implements Predicate<String> {
    private final Map<String, String> wordByName = new HashMap<>();
    private final List<String> withWildcards = new ArrayList<>();
    private final Set<String> unused = new LinkedHashSet<>();

    Patterns(List<String> words) {
        for (String word : words) {
            String name = plain(RawNames.text(RawNames.raw(word)));
            if (wordByName.putIfAbsent(name, word) == null) {
                unused.add(word);
                if (name.chars().anyMatch(character -> "*?[\\".indexOf(character) >= 0)) {
                    withWildcards.add(name);
                }
            }
        }
    }

    @Override
    public boolean test(String member) {
        boolean picked = false;
        for (String name = plain(member); name != null; name = parent(name)) {
            picked |= use(name);
            for (String pattern : withWildcards) {
                picked |= !name.isEmpty() && matches(pattern, name) && use(pattern);
            }
        }
        return picked;
    }

    /** Returns the words that have picked nothing. */
    Set<String> unused() {
        return unused;
    }

    private boolean use(String name) {
        unused.remove(wordByName.get(name));
        return wordByName.containsKey(name);
    }

    private static @Nullable String parent(String name) {
        return name.isEmpty() ? null : name.substring(0, Math.max(name.lastIndexOf('/'), 0));
    }

    private static String plain(String name) {
        List<String> parts = new ArrayList<>(List.of(name.split("/", -1)));
        parts.removeIf(part -> part.isEmpty() || part.equals("."));
        return String.join("/", parts);
    }

    /** After a mismatch only the latest star takes more, which is enough, and keeps the time from exploding. */
    private static boolean matches(String pattern, String name) {
        int at = 0;
        int afterStar = -1;
        int starEnd = 0;
        for (int i = 0; i < name.length(); ) {
            if (pattern.startsWith("*", at)) {
                afterStar = ++at;
                starEnd = i;
                continue;
            }
            int character = name.codePointAt(i);
            at = at < pattern.length() ? step(pattern, at, character) : -1;
            i += Character.charCount(character);
            if (at < 0 && afterStar < 0) {
                return false;
            } else if (at < 0) {
                at = afterStar;
                starEnd = name.offsetByCodePoints(starEnd, 1);
                i = starEnd;
            }
        }
        return pattern.substring(at).replace("*", "").isEmpty();
    }

    /** Returns where the pattern goes on if its next item matches the character, and otherwise -1. */
    private static int step(String pattern, int at, int character) {
        boolean negated = pattern.startsWith("[!", at) || pattern.startsWith("[^", at);
        int first = at + (negated ? 2 : 1);
        int close = pattern.charAt(at) == '[' ? pattern.indexOf(']', first + 1) : -1;
        if (close > 0) {
            int[] set = pattern.substring(first, close).codePoints().toArray();
            boolean found = false;
            for (int i = 0; i < set.length; i++) {
                int low = set[i];
                i += (i + 2 < set.length && set[i + 1] == '-') ? 2 : 0;
                found |= character >= low && character <= set[i];
            }
            return found != negated ? close + 1 : -1;
        } else if (pattern.charAt(at) == '?') {
            return at + 1;
        }
        int literal = (pattern.charAt(at) == '\\' && at + 1 < pattern.length()) ? at + 1 : at;
        return pattern.codePointAt(literal) == character ? literal + Character.charCount(character) : -1;
    }
}
