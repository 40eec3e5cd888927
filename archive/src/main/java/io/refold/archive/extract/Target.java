package io.refold.archive.extract;

import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The folder that is extracted into, and the only maker of paths in it.
 *
 * <p>No path leads out, because each is built a plain name at a time from folders that were made here or seen not to
 * be links, and no folder is ever replaced. New folders are private until {@link #close} gives them their attributes.
 */
final class Target implements AutoCloseable {
    private static final int PRIVATE = 0700;
    private static final int SET_GROUP = 02000;

    /** No system takes a longer path, and the bound keeps a forged name from costing quadratic time. */
    private static final int MAX_NAME = 32 << 10;

    private static final class Folder {
        final Path path;

        /** The mode that it was made with, or -1 if it was there before. */
        final int mode;

        @Nullable
        Header header;

        Folder(Path path, int mode) {
            this.path = path;
            this.mode = mode;
        }
    }

    private final Map<String, Folder> folders = new HashMap<>();
    private final Folder top;
    private final Attributes attributes;
    private final boolean overwrite;

    Target(Path folder, boolean overwrite, Attributes attributes) throws IOException {
        this.overwrite = overwrite;
        this.attributes = attributes;
        boolean existed = Files.isDirectory(folder);
        Path real = (existed ? folder : Files.createDirectories(folder)).toRealPath();
        top = existed ? new Folder(real, -1) : made(real);
        folders.put("", top);
    }

    /** Returns a raw name without slashes and dots that say nothing, which makes an absolute name relative. */
    static String plain(String name) throws IOException {
        if (name.length() > MAX_NAME) {
            throw new IOException("File name too long");
        }
        StringJoiner parts = new StringJoiner("/");
        for (String part : name.split("/", -1)) {
            if (part.equals("..")) {
                throw new IOException("not extracted, since a name with \"..\" could lead out of the folder");
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts.toString();
    }

    /** Returns the place for a {@link #plain} name, after making the folders that lead there. */
    Path place(String name) throws IOException {
        int last = name.lastIndexOf('/');
        Folder parent = folders.get(name.substring(0, Math.max(last, 0)));
        if (parent == null) {
            parent = top;
            for (int end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
                parent = enter(parent, name.substring(0, end));
            }
        }
        return child(parent, name);
    }

    /** Returns a raw name as a path that is not resolved, and so may lead anywhere. */
    Path parse(String name) throws IOException {
        try {
            return RawNames.path(top.path.getFileSystem(), name);
        } catch (IllegalArgumentException e) {
            throw new IOException("this system has no such name", e);
        }
    }

    /** Makes a folder that is a member. One that was there before keeps its attributes, unless overwriting. */
    void makeFolder(String name, Header header) throws IOException {
        Folder folder = folders.get(name);
        if (folder == null) {
            folder = enter(name, place(name));
        }
        if (folder.mode >= 0 || overwrite) {
            folder.header = header;
        }
    }

    /** What is inside a folder comes first, since its new mode may shut the way. */
    @Override
    public void close() {
        folders.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .map(Map.Entry::getValue)
                .forEach(folder -> {
                    if (folder.header != null) {
                        attributes.apply(folder.path, folder.header);
                    } else if (folder.mode >= 0) {
                        Attributes.setMode(folder.path, folder.mode);
                    }
                });
    }

    private Folder enter(Folder parent, String name) throws IOException {
        Folder known = folders.get(name);
        return known != null ? known : enter(name, child(parent, name));
    }

    private Folder enter(String name, Path path) throws IOException {
        Folder folder;
        try {
            folder = made(Files.createDirectory(path));
        } catch (FileAlreadyExistsException e) {
            Kind kind = Status.of(path).kind();
            if (kind != Kind.FOLDER) {
                throw new IOException(
                        "not extracted, since " + RawNames.text(name) + " is "
                                + (kind == Kind.SYMBOLIC_LINK ? "a symbolic link" : "not a folder"),
                        e);
            }
            folder = new Folder(path, -1);
        }
        folders.put(name, folder);
        return folder;
    }

    private static Folder made(Path path) throws IOException {
        int mode = Status.of(path).mode() & Header.MODE_BITS;
        Attributes.setMode(path, PRIVATE | (mode & SET_GROUP));
        return new Folder(path, mode);
    }

    /** On Windows one part of a name may still hold a drive or a separator. */
    private Path child(Folder parent, String name) throws IOException {
        String part = name.substring(name.lastIndexOf('/') + 1);
        Path relative = parse(part);
        if (part.isEmpty()
                || relative.getRoot() != null
                || relative.getNameCount() != 1
                || !RawNames.of(relative).equals(part)) {
            throw new IOException("this system has no such name");
        }
        return parent.path.resolve(relative);
    }
}
