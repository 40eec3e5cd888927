package io.refold.archive.create;

import java.util.function.Predicate;

/**
 * How much of what lies in and under the sources is taken.
 *
 * @param excluded is asked about raw paths that begin as their source was spelled
 * @param recursive whether a folder brings what it holds
 * @param oneFileSystem whether a folder on which another file system is mounted is taken as empty
 */
public record Reach(Predicate<String> excluded, boolean recursive, boolean oneFileSystem) {
    public static final Reach ALL = new Reach(path -> false, true, false);
}
