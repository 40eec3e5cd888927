package io.refold.spark;

import java.net.URI;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Paths inside a tree, and the names of our temporary files. */
final class Names {
    private static final String TEMPORARY_SUFFIX = ".refold-tmp";
    private static final Pattern TEMPORARY = Pattern.compile("\\.[0-9a-f-]{36}" + Pattern.quote(TEMPORARY_SUFFIX));

    private Names() {}

    /** Unlike {@code new Path(directory, name)}, it does not take a colon for the end of a scheme. */
    static Path child(Path directory, String name) {
        URI uri = directory.toUri();
        return new Path(uri.getScheme(), uri.getAuthority(), uri.getPath() + (directory.isRoot() ? "" : "/") + name);
    }

    /** Returns a name that no other attempt uses and Hadoop's input formats ignore. */
    static Path temporaryBeside(Path target) {
        return child(target.getParent(), "." + UUID.randomUUID() + TEMPORARY_SUFFIX);
    }

    static boolean isTemporary(Path path) {
        return TEMPORARY.matcher(path.getName()).matches();
    }
}
