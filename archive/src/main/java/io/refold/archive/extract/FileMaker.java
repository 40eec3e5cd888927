package io.refold.archive.extract;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Linux;
import io.refold.archive.files.Observer;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.container.files.Draft;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Makes members in the target. Each is made under a temporary name, and gets its own only when it is whole. {@code
 * ours} says that this run wrote what has the name now.
 */
final class FileMaker {
    /** Where a member goes, and whether something is there already. */
    record Claim(Path path, boolean replaces) {}

    private final Attributes attributes;
    private final Target target;
    private final boolean overwrite;
    private final Object archive;
    private final @Nullable Object base;
    private final Observer observer;
    private final HoleWriter writer;

    FileMaker(Target target, Path archive, @Nullable Path base, Observer observer) throws IOException {
        this.target = target;
        attributes = target.attributes;
        overwrite = target.overwrite;
        this.archive = Status.identity(archive.toRealPath());
        this.base = Status.identityBehind(base);
        this.observer = observer;
        writer = new HoleWriter(observer);
    }

    /** Throws if the member may not have its name. */
    Claim claim(Header header, boolean ours) throws IOException {
        String name = Target.safe(header.name());
        Path path = target.place(name);
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return new Claim(path, false);
        } else if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            if (target.removeFolder(name)) {
                return new Claim(path, false);
            }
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
            writer.write(content, draft.create(false));
            draft.endWriting();
            publishNew(draft, header);
        }
    }

    void symbolicLink(Header header, boolean ours) throws IOException {
        Claim claim = claim(header, ours);
        try (Draft draft = new Draft(claim.path, claim.replaces)) {
            if (Linux.serves(claim.path)) {
                Linux.makeLink(draft.path(), header.link());
            } else {
                Files.createSymbolicLink(draft.path(), target.parse(header.link()));
            }
            publishNew(draft, header);
        }
    }

    /** Makes a FIFO or a device. */
    void special(Header header, boolean ours) throws IOException {
        Claim claim = claim(header, ours);
        if (!Linux.serves(claim.path)) {
            throw new IOException("not extracted, since Java cannot make a FIFO or a device; tar can");
        }
        try (Draft draft = new Draft(claim.path, claim.replaces)) {
            int type = header.kind() == Kind.FIFO ? 001 : header.kind() == Kind.CHARACTER_DEVICE ? 002 : 006;
            Linux.makeNode(draft.path(), (type << 12) | 0600, header.extras().device());
            publishNew(draft, header);
        }
    }

    /** Makes a hard link to, or a copy of, a member that this run has written. */
    void share(Header header, String sourceName, boolean ours) throws IOException {
        Path source = target.place(Target.safe(sourceName));
        if (header.kind() == Kind.COPY) {
            if (Status.of(source).kind() != Kind.FILE) {
                throw new IOException("not extracted, since it is a copy of what is no file");
            }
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

    void folder(Header header, boolean ours) throws IOException {
        String name = Target.safe(header.name());
        if (ours) {
            Files.delete(target.place(name));
        }
        if (target.makeFolder(name, header)) {
            observer.done(RawNames.text(header.name()), 0);
        }
    }

    private void publishNew(Draft draft, Header header) throws IOException {
        ExtendedAttributes.disinherit(draft.path());
        attributes.apply(draft.path(), header);
        publish(draft, header);
    }

    private void publish(Draft draft, Header header) throws IOException {
        draft.publish();
        observer.done(RawNames.text(header.name()), header.size());
    }
}
