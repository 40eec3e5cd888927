package io.refold.cli.files;

/** Patterns with {@code *}, {@code ?}, {@code [a-z]} and backslashes. As in tar, they also match slashes. */
public final class Wildcards {
    private Wildcards() {}

    public static boolean areIn(String word) {
        return word.chars().anyMatch(character -> "*?[\\".indexOf(character) >= 0);
    }

    /** After a mismatch only the latest star takes more, which is enough, and keeps the time from exploding. */
    public static boolean matches(String pattern, String name) {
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
