package io.refold.archive.create;

import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.RawNames;
import io.refold.archive.files.Status;
import io.refold.archive.tar.AccessList;
import io.refold.archive.tar.Extras;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Says what an archive holds of a node, besides its bytes. */
final class Headers {
    private final Owners owners = new Owners();
    private final ExtendedAttributes attributes = new ExtendedAttributes();

    /**
     * The mode is {@link AccessList#narrow narrowed}, since most tars, release 1.1 and the index know nothing of access
     * lists. Whoever sets the list gets the whole mode back from it.
     */
    Header of(Node node) throws IOException {
        Header bare = bare(node);
        Path path = node.path();
        long device = bare.kind().isDevice() ? (Long) Files.getAttribute(path, "unix:rdev") : 0;
        Extras extras = attributes.toExtras(ExtendedAttributes.read(path), device);
        return bare.with(AccessList.narrow(bare.mode(), extras.access()), extras);
    }

    /** Returns a header for a node whose attributes cannot be read. An access list may be among them, so it is private. */
    Header withoutExtras(Node node) throws IOException {
        Header bare = bare(node);
        return bare.with(bare.mode() & ~077, Extras.NONE);
    }

    private Header bare(Node node) throws IOException {
        Status status = node.status;
        Path path = node.path();
        Kind kind = Objects.requireNonNull(status.kind());
        return new Header(
                node.name,
                kind,
                status.mode() & Header.MODE_BITS,
                owners.of(path, status),
                status.modified(),
                kind == Kind.FILE ? status.size() : 0,
                kind == Kind.SYMBOLIC_LINK ? RawNames.of(Files.readSymbolicLink(path)) : "");
    }
}
