package io.refold.container.format.zip.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.zip.DirectoryPredictor;
import io.refold.container.format.zip.LocalHeaders;
import io.refold.container.format.zip.ZipDirectoryTransform;
import io.refold.container.format.zip.ZipLayout;
import io.refold.container.scan.Outcome;
import io.refold.container.transform.Ledger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Writes the recipes for the steps of one central directory. */
final class DirectoryCoder {
    /** How many of the latest headers are searched by name, for each record of a step, if their order differs. */
    private static final int SEARCH_PER_RECORD = 200;

    private final Map<ByteBuffer, Integer> byName = new HashMap<>();
    private int indexed;
    private int expected;
    private int lowestClaimed = Integer.MAX_VALUE;

    /** Codes whole records and, after them, {@code end}, which is empty or an end record. */
    Outcome code(Ledger ledger, Slice records, Slice end, boolean last) {
        LocalHeaders locals = LocalHeaders.of(ledger);
        DirectoryPredictor predictor = new DirectoryPredictor(locals);
        ByteSink body = new ByteSink();
        int count = 0;
        int matched = 0;
        for (int at = 0; at < records.length(); count++) {
            Slice record = records.slice(at, ZipLayout.centralLength(records.array(), records.offset() + at));
            int index = find(locals, ZipLayout.centralName(record));
            code(record, index, locals, predictor, body);
            predictor.accept(record, index);
            if (index >= 0) {
                expected = index + 1;
                lowestClaimed = Math.min(lowestClaimed, index);
                matched++;
            }
            at += record.length();
        }
        if (matched == 0) {
            return Outcome.declined("zip directory", "");
        }
        ByteSink recipe = new ByteSink().putVarint(last ? Math.min(lowestClaimed, locals.count()) : locals.count());
        if (end.length() == 0) {
            recipe.put(ZipDirectoryTransform.NO_END);
        } else if (end.sameBytes(predictor.endRecord(count, records.length(), ledger.position()))) {
            recipe.put(ZipDirectoryTransform.END_PREDICTED);
        } else {
            recipe.put(ZipDirectoryTransform.END_STORED).put(end);
        }
        return Outcome.unfolded(
                ZipDirectoryTransform.INSTANCE, recipe.put(body.slice()).toArray(), new byte[0]);
    }

    private int find(LocalHeaders locals, Slice name) {
        if (isNamed(locals, expected, name)) {
            return expected;
        }
        // Each record pays for a bounded share of the search, so many directories over many headers stay linear.
        for (int i = 0; i < SEARCH_PER_RECORD && indexed < locals.count(); i++) {
            int index = locals.count() - ++indexed;
            byName.putIfAbsent(key(ZipLayout.localName(locals.header(index))), index);
        }
        int index = byName.getOrDefault(key(name), -1);
        return isNamed(locals, index, name) ? index : -1;
    }

    private static boolean isNamed(LocalHeaders locals, int index, Slice name) {
        return index >= 0
                && index < locals.count()
                && ZipLayout.localName(locals.header(index)).sameBytes(name);
    }

    private static ByteBuffer key(Slice name) {
        return ByteBuffer.wrap(name.array(), name.offset(), name.length());
    }

    private static void code(
            Slice record, int index, LocalHeaders locals, DirectoryPredictor predictor, ByteSink recipe) {
        ByteSink stored = new ByteSink();
        int mask = 0;
        if (index < 0) {
            mask = DirectoryPredictor.ORPHAN;
            stored.putCounted(ZipLayout.centralName(record));
        } else if (index != predictor.nextIndex()) {
            mask = DirectoryPredictor.JUMPS;
            stored.putSigned((long) index - predictor.nextIndex());
        }
        Slice predicted = Slice.of(predictor.fixedPart(index));
        for (int field = 0; field < DirectoryPredictor.FIELD_COUNT; field++) {
            int offset = DirectoryPredictor.fieldOffset(field);
            Slice value = record.slice(offset, DirectoryPredictor.fieldWidth(field));
            if (!value.sameBytes(predicted.slice(offset, value.length()))) {
                mask |= 1 << (DirectoryPredictor.FIRST_FIELD_BIT + field);
                stored.put(value);
            }
        }
        Slice extra = ZipLayout.centralExtra(record);
        Slice localExtra = index < 0 ? Slice.EMPTY : ZipLayout.localExtra(locals.header(index));
        if (!extra.sameBytes(predictor.templateExtra(localExtra))) {
            boolean local = extra.sameBytes(localExtra);
            mask |= local ? DirectoryPredictor.EXTRA_LOCAL : DirectoryPredictor.EXTRA_STORED;
            if (!local) {
                stored.putCounted(extra);
            }
        }
        if (ZipLayout.centralComment(record).length() > 0) {
            mask |= DirectoryPredictor.COMMENT_STORED;
            stored.putCounted(ZipLayout.centralComment(record));
        }
        recipe.putVarint(mask).put(stored.slice());
    }
}
