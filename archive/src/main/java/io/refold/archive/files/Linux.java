package io.refold.archive.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The calls that tar needs and Java lacks, on Linux with 64 bits, where {@code long} is every size and time. None
 * follows a link. Names and values are raw. The C library is loaded on first use, so only archives pay for it.
 */
public final class Linux {
    private static final boolean IS_LINUX = System.getProperty("os.name").equals("Linux");
    private static final int CURRENT_FOLDER = -100;
    private static final int NO_FOLLOW = 0x100;
    private static final long KEEP_TIME = (1L << 30) - 2;
    private static final int PATH_ONLY_AND_CLOSED_ON_EXEC = 010000000 | 02000000;
    private static final int NOT_SUPPORTED = 95;

    /** The most that Linux allows a value, or a file's list of names. */
    private static final int MAX_ATTRIBUTE = 64 << 10;

    /** A group's entry holds the names of all its members. */
    private static final int ACCOUNT_ROOM = 1 << 20;

    /** Both {@code struct passwd} and {@code struct group} begin with two pointers, the first to the name, and the id. */
    private static final int ACCOUNT_ID = 16;

    private static final class Loaded {
        static final @Nullable NativeLibrary C = load();

        /** Java resolves a relative path against {@code user.dir}, which a program may have set to another folder. */
        static final boolean SAME_FOLDER = isSameFolder();

        private static @Nullable NativeLibrary load() {
            try {
                return Native.POINTER_SIZE == Long.BYTES ? NativeLibrary.getProcess() : null;
            } catch (LinkageError e) {
                return null;
            }
        }

        private static boolean isSameFolder() {
            try {
                return Files.isSameFile(Path.of("."), Path.of("/proc/self/cwd"));
            } catch (IOException e) {
                return false;
            }
        }
    }

    /** A user or a group. */
    record Account(String name, long id) {}

    private Linux() {}

    /** Tells whether a file lies on Linux, whether or not the calls can be made. */
    public static boolean holds(Path path) {
        return IS_LINUX && Status.isUnix(path.getFileSystem());
    }

    /** Tells whether the other methods may be called for a file. */
    public static boolean serves(Path path) {
        return holds(path) && Loaded.C != null;
    }

    static List<String> attributeNames(Path path) throws IOException {
        byte[] name = name(path);
        long length = function("llistxattr").invokeLong(new Object[] {name, null, 0L});
        if (length == 0 || (length < 0 && Native.getLastError() == NOT_SUPPORTED)) {
            return List.of();
        }
        byte[] list = new byte[MAX_ATTRIBUTE];
        String names = new String(list, 0, call(path, "llistxattr", name, list, (long) list.length), ISO_8859_1);
        return names.isEmpty() ? List.of() : List.of(names.split("\0", 0));
    }

    static String attribute(Path path, String name) throws IOException {
        byte[] value = new byte[call(path, "lgetxattr", name(path), text(name), null, 0L) + 1];
        return new String(
                value, 0, call(path, "lgetxattr", name(path), text(name), value, (long) value.length), ISO_8859_1);
    }

    static void setAttribute(Path path, String name, String value) throws IOException {
        call(path, "lsetxattr", name(path), text(name), text(value), (long) value.length(), 0);
    }

    static void removeAttribute(Path path, String name) throws IOException {
        call(path, "lremovexattr", name(path), text(name));
    }

    /** Sets any time exactly. Java rounds some, and would wait for ever on a FIFO. */
    public static void setTime(Path path, Instant modified) throws IOException {
        long[] times = {0, KEEP_TIME, modified.getEpochSecond(), modified.getNano()};
        call(path, "utimensat", CURRENT_FOLDER, name(path), times, NO_FOLLOW);
    }

    /** Makes a symbolic link to these very bytes. Java would drop some slashes. */
    public static void makeLink(Path path, String target) throws IOException {
        call(path, "symlink", text(target), name(path));
    }

    /** Makes a FIFO or a device. The mode is as in {@code st_mode}. */
    public static void makeNode(Path path, int mode, long device) throws IOException {
        if (device == 0 && (mode >> 12) == 1) {
            // Before glibc 2.33, mknod is only a macro.
            call(path, "mkfifo", name(path), mode & 0777);
        } else {
            call(path, "mknod", name(path), mode, device);
        }
    }

    /** Opens a folder, which is then also {@code /proc/self/fd/} and the result, until that is closed. */
    public static int open(Path folder) throws IOException {
        return call(folder, "open", name(folder), PATH_ONLY_AND_CLOSED_ON_EXEC);
    }

    public static void close(int descriptor) {
        function("close").invokeInt(new Object[] {descriptor});
    }

    static @Nullable Account account(boolean group, String name) {
        return account(group ? "getgrnam_r" : "getpwnam_r", text(name));
    }

    static @Nullable Account account(boolean group, long id) {
        return account(group ? "getgrgid_r" : "getpwuid_r", (int) id);
    }

    private static @Nullable Account account(String function, Object key) {
        if (!IS_LINUX || Loaded.C == null) {
            return null;
        }
        long[] found = {0};
        try (Memory entry = new Memory(8 * Long.BYTES);
                Memory texts = new Memory(ACCOUNT_ROOM)) {
            function(function).invokeInt(new Object[] {key, entry, texts, texts.size(), found});
            return found[0] == 0
                    ? null
                    : new Account(
                            entry.getPointer(0).getString(0, ISO_8859_1.name()),
                            Integer.toUnsignedLong(entry.getInt(ACCOUNT_ID)));
        }
    }

    /** Every result fits an int, also where it is declared longer. */
    private static int call(Path path, String function, @Nullable Object... arguments) throws IOException {
        int result;
        try {
            result = function(function).invokeInt(arguments);
        } catch (UnsatisfiedLinkError e) {
            throw new IOException("this system's C library lacks " + function, e);
        }
        if (result < 0) {
            Object[] error = {Native.getLastError()};
            throw new FileSystemException(
                    path.toString(), null, function("strerror").invokeString(error, false));
        }
        return result;
    }

    private static Function function(String name) {
        return Objects.requireNonNull(Loaded.C).getFunction(name);
    }

    private static byte[] name(Path path) {
        String raw = RawNames.of(Loaded.SAME_FOLDER ? path : path.toAbsolutePath());
        return text(raw.isEmpty() ? "." : raw);
    }

    private static byte[] text(String raw) {
        return (raw + '\0').getBytes(ISO_8859_1);
    }
}
