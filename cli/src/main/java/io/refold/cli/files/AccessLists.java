package io.refold.cli.files;

import io.refold.container.files.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Access control lists, which Java can neither see nor set. Where there is one, the mode alone misleads: its group bits
 * may be only a mask, and a named user may be denied what others may do. So {@code ls} is asked, once for all the
 * inputs of a run, and GNU's {@code cp} carries the few lists that it finds.
 */
public final class AccessLists {
    /** Stands for a list whose entries are not shown, or for a file of which nothing is known. */
    private static final String UNREAD = "+";

    /** There {@code ls} shows an {@code @} in place of the plus if a file has attributes, but can print the entries. */
    private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");

    private static final Pattern FILE = Pattern.compile(" *(\\d+) (\\S+) .*", Pattern.DOTALL);
    private static final Pattern ENTRY = Pattern.compile(" *\\d+: .*");

    private static volatile @Nullable Survey survey;

    private record Survey(Set<Path> paths, long startMillis, CompletableFuture<Map<String, String>> byInode) {}

    private AccessLists() {}

    /** Starts asking about these files and their folders, so that the answers are there when the outputs are. */
    public static void survey(List<Path> files) {
        if (files.isEmpty() || !Disk.isPosix(files.get(0))) {
            return;
        }
        Set<Path> paths = new HashSet<>(files);
        for (Path file : files) {
            paths.add(Names.folder(file));
        }
        survey = new Survey(paths, System.currentTimeMillis(), CompletableFuture.supplyAsync(() -> list(paths)));
    }

    /** Returns a test for those of these files that may have a list. Links have none. */
    public static Predicate<Path> among(List<Path> files) {
        survey(files);
        return file -> {
            try {
                return !Files.isSymbolicLink(file) && mayHave(file);
            } catch (IOException e) {
                return true;
            }
        };
    }

    /** Tells whether a file or folder has a list, or cannot be shown to have none. */
    static boolean mayHave(Path path) throws IOException {
        return !of(path).isEmpty();
    }

    /** Tells whether a new file is known to have another's list, or like that to have none. */
    static boolean areSame(Path from, Path made) throws IOException {
        String wanted = of(from);
        // Only a folder with a list can hand one down, but it need not: that of a home folder on macOS does not.
        return !wanted.contains(UNREAD) && wanted.equals(mayHave(Names.folder(made)) ? of(made) : "");
    }

    /** Gives one file the other's list, or none if that has none, and tells whether it worked. */
    static boolean copy(Path from, Path to) throws IOException {
        // Without its owner, a set-user-id bit would be ours for a moment.
        return Utility.run(List.of(from, to), "cp", "--attributes-only", "--preserve=mode,ownership")
                        .succeeded()
                && mayHave(from) == mayHave(to);
    }

    private static String of(Path path) throws IOException {
        Map<String, Object> status = Files.readAttributes(path, "unix:ino,ctime,isDirectory");
        String inode = Long.toUnsignedString((long) status.getOrDefault("ino", 0L));
        Survey known = survey;
        // A folder's time of change says nothing, since each output moves it.
        boolean answered = known != null
                && known.paths.contains(path)
                && (Boolean.TRUE.equals(status.get("isDirectory"))
                        || (status.get("ctime") instanceof FileTime changed
                                && changed.toMillis() <= known.startMillis));
        return (known != null && answered ? known.byInode.join() : list(Set.of(path))).getOrDefault(inode, UNREAD);
    }

    private static Map<String, String> list(Set<Path> paths) {
        try {
            return parse(Utility.run(paths, "ls", MAC ? "-dilnqe" : "-dilnq").output());
        } catch (IOException e) {
            return Map.of();
        }
    }

    /** A file's line begins as {@code 1234 -rw-r-----+}, and an entry's as {@code 0: group:everyone deny delete}. */
    static Map<String, String> parse(String listing) {
        Map<String, String> byInode = new HashMap<>();
        String inode = "";
        for (String line : listing.split("\n", -1)) {
            Matcher file = FILE.matcher(line);
            if (file.matches()) {
                inode = file.group(1);
                // Two devices may use one number, so any list counts.
                byInode.merge(inode, file.group(2).endsWith(UNREAD) ? UNREAD : "", String::concat);
            } else if (ENTRY.matcher(line).matches()) {
                byInode.merge(inode, line, (earlier, entry) -> earlier.replace(UNREAD, "") + entry);
            }
        }
        return byInode;
    }
}
