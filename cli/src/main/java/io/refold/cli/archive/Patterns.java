package io.refold.cli.archive;

import io.refold.archive.files.RawNames;
import io.refold.archive.tar.Header;
import io.refold.cli.files.Wildcards;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The members that the user names. A word picks the member of that name or, if there is none, all that match it as a
 * pattern, with everything under them. Names are {@link RawNames#text text}.
 */
final class Patterns implements Predicate<String> {
    private final Map<String, String> wordByName = new HashMap<>();
    private final Set<String> withWildcards = new LinkedHashSet<>();
    private final Set<String> unused = new LinkedHashSet<>();

    Patterns(List<String> words) {
        for (String word : words) {
            String name = Header.plain(RawNames.text(RawNames.raw(word)));
            if (wordByName.putIfAbsent(name, word) == null) {
                unused.add(word);
                if (Wildcards.areIn(name)) {
                    withWildcards.add(name);
                }
            }
        }
    }

    /** Tells whether it must {@link #meet} all the members before it can pick any. */
    boolean hasWildcards() {
        return !withWildcards.isEmpty();
    }

    /** Makes a word that is a member's very name, or that of its folder, stop being a pattern. */
    void meet(String member) {
        for (String name = Header.plain(member); name != null; name = parent(name)) {
            withWildcards.remove(name);
        }
    }

    @Override
    public boolean test(String member) {
        boolean picked = false;
        for (String name = Header.plain(member); name != null; name = parent(name)) {
            picked |= use(name);
            for (String pattern : withWildcards) {
                picked |= !name.isEmpty() && Wildcards.matches(pattern, name) && use(pattern);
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
}
