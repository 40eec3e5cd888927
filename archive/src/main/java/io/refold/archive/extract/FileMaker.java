package io.refold.archive.extract;

import io.refold.archive.files.Interrupts;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.container.files.Draft;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes members in the target. Each is made under a temporary name, and gets its own only when it is whole. {@code
 * ours} says that this run wrote what has the name now.
 */
final class FileMaker implements AutoCloseable {
    /** Where a member goes, and whether something is there already. */
    record Claim(Path path, boolean replaces) {}

    private final Attributes attributes = new Attributes();
    private final Target target;
    private final boolean overwrite;
    private final Object archive;
    private final @Nullable Object base;
    private final Observer observer;
    private final byte[] buffer = new byte[128 << 10];

    FileMaker(Path folder, boolean overwrite, Path archive, @Nullable Path base, Observer observer) throws IOException {
        this.overwrite = overwrite;
        this.archive = Status.identity(archive.toRealPath());
        this.base = Status.identityBehind(base);
        this.observer = observer;
        target = new Target(folder, overwrite, attributes);
    }

    /** Throws if the member may not have its name. */
    Claim claim(Header header, boolean ours) throws IOException {
        Path path = target.place(Target.plain(header.name()));
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return new Claim(path, false);
        } else if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException("Is a directory");
        } else if (!overwrite && !ours) {
            throw new FileAlreadyExistsException(path.toString());
        } else if (Status.identity(path).equals(archive)) {
            throw new IOException("not extracted, since it would replace the archive");
        } else if (Status.identity(path).equals(base)) {
            throw new IOException("not extracted, since it would replace the base");
        }
        return new Claim(path, true);
    }

    void file(Header header, InputStream content, boolean ours) throws IOException {
        Claim claim = claim(header, ours);
        try (Draft draft = new Draft(claim.path, claim.replaces)) {
            OutputStream out = Channels.newOutputStream(draft.create(false));
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                Interrupts.check();
                out.write(buffer, 0, count);
                observer.advance(count);
            }
            draft.endWriting();
            attributes.apply(draft.path(), header);
            publish(draft, header);
        }
    }

    void symbolicLink(Header header, boolean ours) throws IOException {
        Claim claim = claim(header, ours);
        try (Draft draft = new Draft(claim.path, claim.replaces)) {
            Files.createSymbolicLink(draft.path(), target.parse(header.link()));
            attributes.apply(draft.path(), header);
            publish(draft, header);
        }
    }

    /** Makes a hard link to, or a copy of, a member that this run has written. */
    void share(Header header, String sourceName, boolean ours) throws IOException {
        Path source = target.place(Target.plain(sourceName));
        if (header.kind() == Kind.COPY) {
            try (InputStream content = Files.newInputStream(source, LinkOption.NOFOLLOW_LINKS)) {
                file(header, content, ours);
            }
            return;
        }
        Claim claim = claim(header, ours);
        try (Draft draft = new Draft(claim.path, claim.replaces)) {
            if (Files.isSymbolicLink(source) && !System.getProperty("os.name").equals("Linux")) {
                // Elsewhere a hard link is made to whatever the symbolic link leads to.
                Files.copy(source, draft.path(), LinkOption.NOFOLLOW_LINKS);
            } else {
                Files.createLink(draft.path(), source);
            }
            publish(draft, header);
        }
    }

    void folder(Header header) throws IOException {
        target.makeFolder(Target.plain(header.name()), header);
        observer.done(RawNames.text(header.name()), 0);
    }

    @Override
    public void close() {
        target.close();
    }

    private void publish(Draft draft, Header header) throws IOException {
        draft.publish();
        observer.done(RawNames.text(header.name()), header.size());
    }
}
