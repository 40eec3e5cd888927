package io.refold.cli.files;

import io.refold.archive.files.RawNames;
import io.refold.container.files.Draft;
import io.refold.container.files.FileNames;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Finds the files to work on, before any is written. Links are followed only where the user names them. */
public final class Inputs {
    /** The name of standard input and output. */
    public static final String STANDARD = "-";

    /** Which files are taken from folders. */
    public enum Selection {
        NONE,
        ORDINARY,
        PACKED,
        /** Also the packed files whose originals are not beside them. */
        ORDINARY_OR_ALONE,
        ALL
    }

    private final List<Input> found = new ArrayList<>();
    private final Selection selection;
    private final Exclusions exclusions;
    private final Consumer<String> warnings;

    private Inputs(Selection selection, Exclusions exclusions, Consumer<String> warnings) {
        this.exclusions = exclusions;
        this.selection = selection;
        this.warnings = warnings;
    }

    public static List<Input> find(List<String> words, Selection selection, Consumer<String> warnings) {
        return find(words, selection, Exclusions.NONE, warnings);
    }

    /** Returns them in the order named, and within a folder by name, its files before its subfolders. */
    public static List<Input> find(
            List<String> words, Selection selection, Exclusions exclusions, Consumer<String> warnings) {
        Inputs inputs = new Inputs(selection, exclusions, warnings);
        for (String word : words) {
            try {
                inputs.add(word);
            } catch (IOException e) {
                inputs.found.add(Input.failed(word, e));
            } catch (InvalidPathException e) {
                inputs.found.add(Input.failed(word, new IOException(e.getReason())));
            }
        }
        return inputs.found;
    }

    private void add(String word) throws IOException {
        if (word.equals(STANDARD)) {
            found.add(Input.standard());
            return;
        } else if (word.isEmpty()) {
            // To Java this is the current folder, but it is more likely an unset shell variable.
            throw new NoSuchFileException(word);
        }
        Path path = Names.path(word);
        if (isExcluded(path)) {
            return;
        }
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isDirectory()) {
            found.add(Input.file(path, attributes, ""));
        } else if (selection == Selection.NONE) {
            throw new IOException("is a folder; -r takes the files in it");
        } else {
            walk(path, "");
        }
    }

    private void walk(Path folder, String group) {
        List<Path> subfolders = new ArrayList<>();
        for (Path entry : list(folder)) {
            if (Draft.isDraft(String.valueOf(entry.getFileName())) || isExcluded(entry)) {
                continue;
            }
            try {
                BasicFileAttributes attributes =
                        Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                boolean wanted = isWanted(entry);
                if (FileTypes.isFolder(entry, attributes)) {
                    subfolders.add(entry);
                } else if (wanted && FileTypes.isFile(entry, attributes)) {
                    found.add(Input.file(entry, attributes, group));
                } else if (wanted) {
                    warnings.accept(Names.show(entry) + ": skipped, "
                            + (attributes.isSymbolicLink() ? "a symbolic link" : "not a regular file"));
                }
            } catch (IOException e) {
                found.add(Input.failed(Names.show(entry), e));
            }
        }
        for (Path subfolder : subfolders) {
            walk(
                    subfolder,
                    group.isEmpty()
                            ? Names.show(subfolder) + folder.getFileSystem().getSeparator()
                            : group);
        }
    }

    /** What leaves a file out also leaves out its packed form. */
    private boolean isExcluded(Path path) {
        if (exclusions.isEmpty()) {
            return false;
        }
        String raw = RawNames.of(Names.asTyped(path));
        return exclusions.exclude(raw)
                || (Names.isPacked(path) && exclusions.exclude(raw.substring(0, raw.length() - Names.SUFFIX.length())));
    }

    private boolean isWanted(Path entry) {
        return switch (selection) {
            case ALL -> true;
            case PACKED -> Names.isPacked(entry);
            case ORDINARY_OR_ALONE -> Names.isPacked(entry) ? isAlone(entry) : isOrdinary(entry);
            default -> isOrdinary(entry);
        };
    }

    private static boolean isOrdinary(Path file) {
        return !Names.isPacked(file) && !Parities.isParity(file);
    }

    private static boolean isAlone(Path packed) {
        Path original = FileNames.changeSuffix(packed, Names.SUFFIX, "");
        return !isOrdinary(original) || !FileTypes.isFile(original, LinkOption.NOFOLLOW_LINKS);
    }

    private List<Path> list(Path folder) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (IOException e) {
            found.add(Input.failed(Names.show(folder), e));
        } catch (DirectoryIteratorException e) {
            found.add(Input.failed(Names.show(folder), new IOException("cannot be listed to its end", e)));
        }
        entries.sort(null);
        return entries;
    }
}
