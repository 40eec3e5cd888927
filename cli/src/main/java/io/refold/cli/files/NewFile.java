package io.refold.cli.files;

import io.refold.container.files.Custody;
import io.refold.container.files.Draft;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An output that is a {@link Draft} until {@link #commit}. */
public final class NewFile extends Output {
    private final Path target;
    private final Draft draft;
    private final FileChannel channel;
    private final @Nullable Path model;

    private NewFile(Path target, Draft draft, FileChannel channel, @Nullable Path model) {
        super(Names.show(target), Channels.newOutputStream(channel));
        this.target = target;
        this.draft = draft;
        this.channel = channel;
        this.model = model;
    }

    /** The file will get the model's time and permissions, and is private until then. */
    public static NewFile create(Path target, @Nullable Path model, boolean overwrite) throws Failure {
        return create(target, model, model != null, overwrite);
    }

    /** Only its owner will be able to read the file. */
    public static NewFile createPrivate(Path target, boolean overwrite) throws Failure {
        return create(target, null, true, overwrite);
    }

    private static NewFile create(Path target, @Nullable Path model, boolean isPrivate, boolean overwrite)
            throws Failure {
        try {
            if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException("Is a directory");
            } else if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(Names.show(target));
            }
            Draft draft = new Draft(target, overwrite);
            return new NewFile(target, draft, draft.create(!isPrivate), model);
        } catch (IOException e) {
            throw new Failure(Names.show(target), e);
        }
    }

    public Path target() {
        return target;
    }

    /** Returns where the bytes are until the commit. */
    public Path temporary() {
        return draft.path();
    }

    public void sync() throws Failure {
        try {
            channel.force(true);
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    @Override
    public void commit() throws Failure {
        try {
            draft.endWriting();
            if (model != null) {
                Metadata.copy(model, draft.path());
            }
            draft.publish();
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    /** Commits, and adds the file to a custody. {@code beside} says that it lies in the folder of its original. */
    public Custody commitInto(Custody custody, boolean beside) throws Failure {
        try {
            Map<String, Object> written = Files.readAttributes(draft.path(), "size,fileKey");
            commit();
            Custody more = beside ? custody.withNeighbour(target) : custody.with(target);
            if (!written.equals(Files.readAttributes(target, "size,fileKey"))) {
                throw new IOException("was changed by another program");
            }
            return more;
        } catch (Failure e) {
            throw e;
        } catch (IOException e) {
            throw new Failure(name(), e);
        }
    }

    @Override
    public void close() throws IOException {
        draft.close();
    }
}
