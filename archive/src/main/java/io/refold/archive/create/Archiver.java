package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import io.refold.archive.files.ExtendedAttributes;
import io.refold.archive.files.Observer;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.tar.Kind;
import io.refold.internal.IncrementWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * Archives a tree. The files come first, like with like. Folders and links follow in the order of the tree, because
 * tar sets a folder's time and mode once the members inside it stop coming. Private folders also come before the files,
 * so that no tar makes them open, even when the archive has lost its end.
 */
public final class Archiver {
    private final Tree tree;
    private final Observer observer;
    private boolean withStamps = true;

    public Archiver(List<Source> sources, List<Path> own, Observer observer) throws IOException {
        this(sources, Reach.ALL, own, observer);
    }

    /** Finds the files. {@code own} are the names that the archive has or will have, which are left out. */
    public Archiver(List<Source> sources, Reach reach, List<Path> own, Observer observer) throws IOException {
        this.observer = observer;
        tree = new Tree(sources, reach, own, observer);
    }

    public boolean foundNothing() {
        return tree.files.isEmpty() && tree.skeleton.isEmpty();
    }

    /** Tells whether everybody may read all that was found. If not, the archive should be private. */
    public boolean isPublic() {
        return tree.nodes().allMatch(node -> {
            int needed = node.status.kind() == Kind.FOLDER ? 0055 : 0044;
            return (node.status.mode() & needed) == needed && hasOnlyPublicAttributes(node);
        });
    }

    /** Has files judged by their bytes alone: the stamps in a base are not believed, and none are recorded. */
    public void ignoreStamps() {
        withStamps = false;
    }

    /**
     * Writes the archive, once. If the base is an archive too, this is an increment. The stream stays open, and holds no
     * valid file if this throws.
     */
    public void write(OutputStream out, RefoldOptions options, FrameSizes sizes) throws IOException {
        Catalog catalog = options.isCompatibleWith("1.1") ? null : Catalog.of(options);
        if (catalog == null && withStamps) {
            Stamps.awaitNextTick(tree.files);
        }
        Matching matching = catalog == null ? null : new Matching(tree.files, catalog, withStamps);
        Survey survey = new Survey(matching == null ? tree.files : matching.others, options, observer);
        List<List<Node>> frames = Grouping.frames(survey, sizes);
        observer.begin(Observer.Stage.ARCHIVING, work());
        IncrementWriter increment = catalog == null ? null : catalog.base.newIncrement(new Unowned(out), sizes.most());
        RefoldOutputStream packed = increment == null
                ? new RefoldOutputStream(new Unowned(out), options.withSeekable(sizes.most()))
                : increment.stream();
        try {
            TarWriter tar = new TarWriter(packed, increment);
            MemberWriter members = new MemberWriter(tar, withStamps, observer);
            for (Node node : tree.skeleton) {
                if (node.status.kind() == Kind.FOLDER) {
                    endFullFrame(tar, sizes);
                    members.announce(node);
                }
            }
            if (matching != null && increment != null) {
                for (Node file : matching.kept) {
                    members.write(file);
                }
                Pairing pairing = new Pairing(frames, matching);
                writePairs(pairing.pairs, increment, tar, members, sizes);
                frames = pairing.unpaired;
            }
            for (List<Node> frame : frames) {
                tar.endFrame();
                for (Node file : frame) {
                    members.write(file);
                }
            }
            for (Node node : tree.skeleton) {
                endFullFrame(tar, sizes);
                members.write(node);
            }
            tar.finish(options);
        } finally {
            packed.abort();
        }
    }

    /** Returns how the files differ from an archive, by raw name. */
    public SortedMap<String, TreeComparison.Difference> compare(ArchiveFile archive) throws IOException {
        return TreeComparison.of(tree, archive, observer);
    }

    /** Returns what can check the archive against the tree, and then delete the tree. */
    public TreeRemoval removal() {
        return new TreeRemoval(tree, observer);
    }

    Stream<Node> nodes() {
        return tree.nodes();
    }

    private void writePairs(
            List<Pairing.Pair> pairs, IncrementWriter increment, TarWriter tar, MemberWriter members, FrameSizes sizes)
            throws IOException {
        tar.endFrame();
        increment.expect(
                pairs.stream().mapToLong(pair -> pair.older().start().offset()).toArray(),
                pairs.stream().mapToLong(pair -> pair.older().end().offset()).toArray());
        for (int i = 0; i < pairs.size(); i++) {
            Node file = pairs.get(i).file();
            endFullFrame(tar, sizes);
            if (!increment.resemble(i, file.status.size())) {
                observer.note(
                        file.text(), "its older version does not fit in memory at once, so likeness may be missed");
            }
            members.write(file);
        }
        increment.resembleNothing();
    }

    private static void endFullFrame(TarWriter tar, FrameSizes sizes) throws IOException {
        if (tar.frameLength() >= sizes.usual()) {
            tar.endFrame();
        }
    }

    /** An access list may shut somebody out, and not all who may read a file may read its other attributes. */
    private static boolean hasOnlyPublicAttributes(Node node) {
        try {
            return ExtendedAttributes.read(node.path()).keySet().stream()
                    .allMatch(name -> name.startsWith("user.") || name.startsWith("security."));
        } catch (IOException e) {
            return false;
        }
    }

    private long work() {
        return tree.nodes().mapToLong(MemberWriter::work).sum();
    }

    private static final class Unowned extends OutputStream {
        private final OutputStream out;

        Unowned(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int octet) throws IOException {
            out.write(octet);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }
    }
}
