package io.refold.archive.extract;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Linux;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.AccessList;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The folder that is extracted into, and the only maker of paths in it.
 *
 * <p>No path leads out, because each is built a plain name at a time from folders that were made here or seen not to
 * be links, and a folder is forgotten when it is replaced. New folders are private until {@link #close} gives them
 * their attributes.
 */
final class Target implements AutoCloseable {
    private static final int PRIVATE = 0700;
    private static final int SET_GROUP = 02000;

    /** No system takes a longer path, and the bound keeps a forged name from costing quadratic time. */
    private static final int MAX_NAME = 32 << 10;

    /** Past this, a name and a slash may outgrow the 4,095 bytes that Linux allows a path. */
    private static final int LONG_PATH = 3800;

    private static final class Folder {
        final Path path;

        /** The mode that it was made with, or -1 if it was there before. */
        final int mode;

        /** What the paths inside it begin with. */
        Path inside;

        @Nullable
        Header header;

        Folder(Path path, int mode) {
            this.path = path;
            this.mode = mode;
            inside = path;
        }
    }

    final Attributes attributes;
    final boolean overwrite;
    private final Map<String, Folder> folders = new HashMap<>();
    private final Map<String, Integer> passedModes = new HashMap<>();

    /** Where case is ignored, one of these may be a folder that was made here under another spelling. */
    private final Set<Object> foundFolders = new HashSet<>();

    private final List<Integer> descriptors = new ArrayList<>();
    private final Folder top;
    private boolean allFoldersSeen;

    Target(Path folder, boolean overwrite, Attributes attributes) throws IOException {
        this.overwrite = overwrite;
        this.attributes = attributes;
        boolean existed = Files.isDirectory(folder);
        Path real = (existed ? folder : Files.createDirectories(folder)).toRealPath();
        top = existed ? new Folder(real, -1) : made(real);
        folders.put("", top);
    }

    /** Returns a member's {@link Header#plain plain} name, unless that could do harm. */
    static String safe(String name) throws IOException {
        if (name.length() > MAX_NAME) {
            throw new IOException("File name too long");
        } else if (("/" + name + "/").contains("/../")) {
            throw new IOException("not extracted, since a name with \"..\" could lead out of the folder");
        }
        return Header.plain(name);
    }

    /** Returns the place for a {@link #safe} name, after making the folders that lead there. */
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

    /**
     * Makes a folder that is a member, and tells whether it is the first of its name. One that was there before keeps
     * its attributes, unless overwriting.
     */
    boolean makeFolder(String name, Header header) throws IOException {
        Folder folder = folders.get(name);
        if (folder == null) {
            folder = enter(name, place(name));
        }
        boolean first = folder.header == null;
        folder.header = header;
        return first;
    }

    /** Hears of a folder that is not wanted itself. If it has to be made all the same, it is no more open than that. */
    void pass(Header folder) {
        int mode = AccessList.narrow(folder.mode(), folder.extras().access());
        passedModes.put(Header.plain(folder.name()), Attributes.forAnyGroup(mode) | PRIVATE | SET_GROUP);
    }

    /** Makes way for a later member, if the folder was made here and is still empty. */
    boolean removeFolder(String name) {
        Folder folder = folders.get(name);
        try {
            return folder != null
                    && folder.mode >= 0
                    && !foundFolders.contains(Status.identity(folder.path))
                    && Files.deleteIfExists(folder.path)
                    && folders.remove(name, folder);
        } catch (IOException notEmpty) {
            return false;
        }
    }

    /** Without this, a folder that no header spoke of stays private: its header may have been lost. */
    void allFoldersSeen() {
        allFoldersSeen = true;
    }

    /** What is inside a folder comes first, since its new mode may shut the way. */
    @Override
    public void close() {
        try {
            folders.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                    .forEach(entry -> finish(entry.getKey(), entry.getValue()));
        } finally {
            descriptors.forEach(Linux::close);
        }
    }

    private void finish(String name, Folder folder) {
        if (folder.header != null && (folder.mode >= 0 || overwrite)) {
            if (folder.mode < 0 || disinherit(folder.path)) {
                attributes.apply(folder.path, folder.header);
            }
        } else if (folder.mode >= 0 && (allFoldersSeen || passedModes.containsKey(name))) {
            Attributes.setMode(folder.path, folder.mode & passedModes.getOrDefault(name, ~0));
        }
    }

    private static boolean disinherit(Path folder) {
        try {
            ExtendedAttributes.disinherit(folder);
            return true;
        } catch (IOException e) {
            return false;
        }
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
            foundFolders.add(Status.identity(path));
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
        return shorten(parent).resolve(relative);
    }

    /** The target may lie deeper than the tree did, and a temporary name may be longer than the final one. */
    private Path shorten(Folder folder) throws IOException {
        // A character is at most three bytes, so few paths need a closer look.
        if (folder.inside.toString().length() > LONG_PATH / 3
                && RawNames.of(folder.inside).length() > LONG_PATH
                && Linux.serves(folder.path)) {
            int descriptor = Linux.open(folder.path);
            descriptors.add(descriptor);
            folder.inside = Path.of("/proc/self/fd/" + descriptor);
        }
        return folder.inside;
    }
}
