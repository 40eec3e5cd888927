package io.refold.archive.create;

import io.refold.RefoldOptions;
import io.refold.archive.read.ArchiveFile;
import io.refold.archive.read.Members;
import io.refold.archive.tar.Digest;
import io.refold.archive.tar.Entry;
import io.refold.archive.tar.Header;
import io.refold.archive.tar.Kind;
import io.refold.archive.tar.Sums;
import io.refold.archive.tar.SumsReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The SHA-256 of an archive's files, from its index. An increment's unchanged files have theirs in the base's. */
public final class Digests {
    private Digests() {}

    /** Returns them by raw name. There are none if the index lacks them, and none from a base that the options lack. */
    public static Map<String, Digest> of(ArchiveFile archive, RefoldOptions options) throws IOException {
        Map<String, Digest> digests = new HashMap<>();
        SumsReader sums = archive.sums();
        if (sums == null) {
            return digests;
        }
        Map<String, Sums.Inherited> inherited = new HashMap<>();
        Map<String, String> hardLinks = new HashMap<>();
        try (Members members = archive.members(ArchiveFile.Access.PICKING)) {
            for (Entry entry = members.next(); entry != null; entry = members.next()) {
                Header header = entry.header();
                Sums next = Sums.areKeptFor(header.kind()) ? sums.next() : null;
                if (next instanceof Sums.Own own) {
                    digests.put(header.name(), own.digest());
                } else if (next instanceof Sums.Inherited ofBase) {
                    inherited.put(header.name(), ofBase);
                } else if (header.kind() == Kind.HARD_LINK) {
                    hardLinks.put(header.name(), header.link());
                }
            }
        }
        Catalog catalog = inherited.isEmpty() ? null : Catalog.of(options);
        if (catalog != null) {
            for (Map.Entry<String, Sums.Inherited> member : inherited.entrySet()) {
                digests.put(member.getKey(), catalog.digest(member.getValue()));
            }
        }
        hardLinks.forEach((name, source) -> digests.compute(name, (unused, none) -> digests.get(source)));
        return digests;
    }
}
