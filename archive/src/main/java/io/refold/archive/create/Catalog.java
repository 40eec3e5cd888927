package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.archive.files.Interrupts;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Index;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.MalformedArchiveException;
import io.refold.archive.tar.Sums;
import io.refold.archive.tar.SumsReader;
import io.refold.internal.IncrementBase;
import io.refold.internal.IncrementWriter.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files of an archive that serves as a base, by its index. Where that has no sums, it is restored for them. */
final class Catalog {
    final IncrementBase base;
    final List<Stored> files = new ArrayList<>();

    /** Where the latest member ends, if the CRC-32 there is known. */
    private @Nullable Place end = new Place(0, 0);

    private Catalog(IncrementBase base) {
        this.base = base;
    }

    /** Returns null unless the options have a base, and it is an archive with an index. */
    static @Nullable Catalog of(RefoldOptions options) throws IOException {
        IncrementBase base = IncrementBase.of(options);
        byte[] note = base == null ? new byte[0] : base.note();
        if (base == null || !Index.describes(note, base.originalLength())) {
            return null;
        }
        Catalog catalog = new Catalog(base);
        SumsReader listed = SumsReader.of(note);
        try (Index index = new Index(note, base.originalLength());
                Summing restored = listed == null ? new Summing(base.original()) : null) {
            for (Entry entry = index.next(); entry != null; entry = index.next()) {
                Interrupts.check();
                if (Sums.areKeptFor(entry.header().kind())) {
                    catalog.add(
                            entry,
                            listed == null ? Objects.requireNonNull(restored).next(entry) : listed.next());
                } else {
                    catalog.end = null;
                }
            }
        }
        return catalog;
    }

    /** Returns the SHA-256 that an increment's member has inherited. */
    Digest digest(Sums.Inherited sums) throws IOException {
        if (sums.number() >= files.size()) {
            throw new MalformedArchiveException("the index of members names a file that the base does not have");
        }
        return files.get(sums.number()).digest();
    }

    private void add(Entry entry, Sums sums) throws IOException {
        Header header = entry.header();
        if (!(sums instanceof Sums.Own own) || (own.crcs() == null) != (header.kind() == Kind.COPY)) {
            throw new MalformedArchiveException("the base's index of members does not suit a base");
        }
        Sums.Crcs crcs = own.crcs();
        Stored file = new Stored(
                files.size(),
                Stored.hash(header.name()),
                Stored.hash(header),
                header.size(),
                own.digest(),
                own.stamp(),
                own.sketch(),
                end,
                crcs == null ? null : new Place(entry.offset(), crcs.before()),
                crcs == null ? 0 : crcs.after());
        files.add(file);
        end = crcs == null ? null : file.paddedEnd();
    }
}
