package io.refold.cli.files;

import io.refold.BaseException;
import io.refold.Refold;
import io.refold.RefoldException;
import io.refold.RefoldInputStream;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Knows which packed files need which as their base. Nothing in a base says that it is one, so this looks at the packed
 * files of the run, and at those beside the file in question. It reads nothing until it is asked. Thread-safe.
 */
public final class Dependants {
    private final Supplier<List<Path>> ofTheRun;
    private final Map<Path, String> hashes = new ConcurrentHashMap<>();
    private final Map<String, List<Path>> byBase = new HashMap<>();
    private final Set<Path> seen = new HashSet<>();

    public Dependants(Supplier<List<Path>> ofTheRun) {
        this.ofTheRun = ofTheRun;
    }

    /** Returns the hashes of the bases that a file needs. One that cannot be read needs none that we could name. */
    public static List<String> basesOf(Path file) {
        try (SeekableByteChannel packed = Files.newByteChannel(file)) {
            return Refold.readFacts(packed).baseHashes();
        } catch (RefoldException damaged) {
            return baseOfDamaged(file).stream().toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Returns a file that is still there and cannot be restored without this one. */
    public Optional<Path> of(Path file) throws IOException {
        if (!survey(Names.folder(file))) {
            return Optional.empty();
        }
        String hash = hash(file);
        synchronized (this) {
            // One that has been packed again may need it no longer.
            return byBase.getOrDefault(hash, List.of()).stream()
                    .filter(dependant -> basesOf(dependant).contains(hash))
                    .findFirst();
        }
    }

    /** Throws if replacing a file would cost another its base. */
    public void requireNone(Path file) throws IOException {
        Optional<Path> dependant = FileTypes.isFile(file) ? of(file) : Optional.empty();
        if (dependant.isPresent()) {
            throw new Failure(
                    Names.show(file), "is the base of " + Names.show(dependant.get()) + ", and is left as it is");
        }
    }

    /** Returns the SHA-256 by which other files would name this one. */
    public String hash(Path file) throws IOException {
        String hash = hashes.get(file);
        if (hash == null) {
            try {
                MessageDigest digest = MessageDigest.getInstance("SHA-256");
                Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
                hash = HexFormat.of().formatHex(digest.digest());
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every JDK has SHA-256", e);
            }
            hashes.put(file, hash);
        }
        return hash;
    }

    /** Tells whether any file that has been seen needs a base. */
    private synchronized boolean survey(Path folder) throws IOException {
        if (seen.isEmpty()) {
            ofTheRun.get().forEach(this::note);
        }
        if (!seen.contains(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, Names::isPacked)) {
                entries.forEach(entry -> note(folder.resolveSibling(entry.getFileName())));
            } catch (DirectoryIteratorException e) {
                throw e.getCause();
            }
            seen.add(folder);
        }
        return !byBase.isEmpty();
    }

    private void note(Path file) {
        if (seen.add(file) && FileTypes.isFile(file)) {
            basesOf(file)
                    .forEach(hash -> byBase.computeIfAbsent(hash, unused -> new ArrayList<>())
                            .add(file));
        }
    }

    /** Salvage will need the base too. */
    private static Optional<String> baseOfDamaged(Path file) {
        try (InputStream restored = new RefoldInputStream(Files.newInputStream(file))) {
            restored.readNBytes(1);
            return Optional.empty();
        } catch (IOException e) {
            return e instanceof BaseException needs ? needs.neededHash() : Optional.empty();
        }
    }
}
