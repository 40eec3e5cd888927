package io.refold.container.parity;

import io.refold.container.files.FileNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parity beside a file: FILE.par2, and the volumes FILE.volN+M.par2 in which other tools keep recovery slices. */
final class ParityFiles implements Closeable {
    private final Path packed;
    private final PacketFinder finder;
    private final List<FileChannel> open = new ArrayList<>();

    ParityFiles(Path packed, Shifts shifts) {
        this.packed = packed;
        finder = new PacketFinder(shifts);
    }

    /**
     * Returns what they hold, or null if that is of no use. Listing the folder for each file would make a scrub take
     * quadratic time, so volumes are looked for only if the main file does not do alone, or {@code inNeed}.
     */
    @Nullable
    RecoverySet read(boolean inNeed) throws IOException {
        search(FileNames.parityOf(packed));
        RecoverySet alone = RecoverySet.of(finder);
        if (!inNeed && (alone != null || !exist())) {
            return alone;
        }
        for (Path volume : volumes()) {
            search(volume);
        }
        return RecoverySet.of(finder);
    }

    boolean exist() {
        return !open.isEmpty();
    }

    /** Tells whether there are any, other than those of a set of several files, which only other tools make and use. */
    boolean areForOneFile() {
        return exist() && !RecoverySet.isOfSeveralFiles(finder);
    }

    @Override
    public void close() throws IOException {
        for (FileChannel channel : open) {
            channel.close();
        }
    }

    private void search(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            FileChannel channel = FileChannel.open(file);
            open.add(channel);
            finder.search(Region.all(channel));
        }
    }

    private List<Path> volumes() throws IOException {
        Pattern name =
                Pattern.compile(Pattern.quote(String.valueOf(packed.getFileName())) + "\\.(?i)vol\\d+[-+]\\d+\\.par2");
        List<Path> volumes = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(
                packed.resolveSibling("."),
                entry -> name.matcher(String.valueOf(entry.getFileName())).matches())) {
            entries.forEach(volumes::add);
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        volumes.sort(null);
        return volumes;
    }
}
