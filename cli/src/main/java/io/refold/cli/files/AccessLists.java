package io.refold.cli.files;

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
import org.jspecify.annotations.Nullable;

/**
 * POSIX access control lists, which Java can neither see nor set. Where there is one, the mode alone misleads: its
 * group bits are only a mask, and a named user may be denied what others may do. So {@code ls} is asked, once for all
 * the inputs of a run, and {@code cp} carries the few lists that it finds.
 */
public final class AccessLists {
    private static volatile @Nullable Survey survey;

    private record Survey(Set<Path> paths, long startMillis, CompletableFuture<Map<String, Boolean>> byInode) {}

    private AccessLists() {}

    /** Starts asking about these files and their folders, so that the answers are there when the outputs are. */
    public static void survey(List<Path> files) {
        if (files.isEmpty() || !Metadata.isPosix(files.get(0))) {
            return;
        }
        Set<Path> paths = new HashSet<>(files);
        for (Path file : files) {
            paths.add(Names.folder(file));
        }
        survey = new Survey(paths, System.currentTimeMillis(), CompletableFuture.supplyAsync(() -> list(paths)));
    }

    /** Tells whether a file or folder has a list, or cannot be shown to have none. */
    static boolean mayHave(Path path) throws IOException {
        Map<String, Object> status = Files.readAttributes(path, "unix:ino,ctime,isDirectory");
        String inode = Long.toUnsignedString((long) status.getOrDefault("ino", 0L));
        Survey known = survey;
        // A folder's time of change says nothing, since each output moves it.
        boolean answered = known != null
                && known.paths.contains(path)
                && (Boolean.TRUE.equals(status.get("isDirectory"))
                        || (status.get("ctime") instanceof FileTime changed
                                && changed.toMillis() <= known.startMillis));
        return (known != null && answered ? known.byInode.join() : list(Set.of(path))).getOrDefault(inode, true);
    }

    /** Gives one file the other's list, or none if that has none, and tells whether it worked. */
    static boolean copy(Path from, Path to) throws IOException {
        // Without its owner, a set-user-id bit would be ours for a moment.
        return Utility.run(List.of(from, to), "cp", "--attributes-only", "--preserve=mode,ownership")
                        .succeeded()
                && mayHave(from) == mayHave(to);
    }

    /** Lines begin as {@code 1234 -rw-r-----+}. Two devices may use one number, so any plus counts. */
    private static Map<String, Boolean> list(Set<Path> paths) {
        Map<String, Boolean> byInode = new HashMap<>();
        try {
            for (String line : Utility.run(paths, "ls", "-dilnq").output().split("\n", -1)) {
                String[] fields = line.stripLeading().split(" ", 3);
                if (fields.length == 3) {
                    byInode.merge(fields[0], fields[1].endsWith("+"), Boolean::logicalOr);
                }
            }
        } catch (IOException e) {
            // Then nothing is known.
        }
        return byInode;
    }
}
