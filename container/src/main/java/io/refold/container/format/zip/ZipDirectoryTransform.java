package io.refold.container.format.zip;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * A run of central directory records. The recipe is how many local headers stay in the ledger afterwards, whether an
 * end record follows, and for each record a mask of what was mispredicted followed by those things.
 */
public final class ZipDirectoryTransform implements Transform {
    public static final ZipDirectoryTransform INSTANCE = new ZipDirectoryTransform();

    public static final int NO_END = 0;
    public static final int END_PREDICTED = 1;
    public static final int END_STORED = 2;

    private static final int MAX_MASK =
            (1 << (DirectoryPredictor.FIRST_FIELD_BIT + DirectoryPredictor.FIELD_COUNT)) - 1;

    private ZipDirectoryTransform() {}

    @Override
    public int id() {
        return 8;
    }

    @Override
    public boolean readsLedger() {
        return true;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        LocalHeaders locals = LocalHeaders.of(parts.ledger());
        DirectoryPredictor predictor = new DirectoryPredictor(locals);
        ByteSource recipe = new ByteSource(parts.recipe());
        recipe.getVarint(locals.count());
        int ending = recipe.getVariant(END_STORED, "ZIP directory ending");
        Slice storedEnd = recipe.take(ending == END_STORED ? ZipLayout.END_LENGTH : 0);
        int end = output.length - (ending == NO_END ? 0 : ZipLayout.END_LENGTH);
        int at = 0;
        int records = 0;
        for (; recipe.remaining() > 0; records++) {
            Slice record = record(recipe, locals, predictor);
            if (record.length() > end - at) {
                throw Refusal.damaged("a ZIP directory is too long");
            }
            record.copyTo(output, at);
            at += record.length();
        }
        if (at != end) {
            throw Refusal.damaged("a ZIP directory is too short");
        }
        Slice endRecord = ending == END_PREDICTED
                ? predictor.endRecord(records, at, parts.ledger().position())
                : storedEnd;
        endRecord.copyTo(output, at);
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("zip directory", "predicted", false);
    }

    @Override
    public void note(Ledger ledger, Slice recipe, Slice original) {
        LocalHeaders.of(ledger).keepFirst(new ByteSource(recipe).getVarint(Integer.MAX_VALUE));
    }

    private static Slice record(ByteSource recipe, LocalHeaders locals, DirectoryPredictor predictor) {
        int mask = recipe.getVariant(MAX_MASK, "ZIP record mask");
        int index = -1;
        Slice name;
        Slice localExtra = Slice.EMPTY;
        if ((mask & DirectoryPredictor.ORPHAN) == 0) {
            long wanted = predictor.nextIndex() + ((mask & DirectoryPredictor.JUMPS) == 0 ? 0 : recipe.getSigned());
            if (wanted < 0 || wanted >= locals.count()) {
                throw Refusal.damaged("a ZIP directory names an entry that is not there");
            }
            index = (int) wanted;
            name = ZipLayout.localName(locals.header(index));
            localExtra = ZipLayout.localExtra(locals.header(index));
        } else {
            name = field(recipe);
        }
        byte[] fixed = predictor.fixedPart(index);
        for (int field = 0; field < DirectoryPredictor.FIELD_COUNT; field++) {
            if (((mask >> (DirectoryPredictor.FIRST_FIELD_BIT + field)) & 1) != 0) {
                recipe.take(DirectoryPredictor.fieldWidth(field)).copyTo(fixed, DirectoryPredictor.fieldOffset(field));
            }
        }
        Slice extra = (mask & DirectoryPredictor.EXTRA_STORED) != 0
                ? field(recipe)
                : (mask & DirectoryPredictor.EXTRA_LOCAL) != 0 ? localExtra : predictor.templateExtra(localExtra);
        Slice comment = (mask & DirectoryPredictor.COMMENT_STORED) == 0 ? Slice.EMPTY : field(recipe);
        Bytes.putShortLe(fixed, ZipLayout.CENTRAL_NAME_LENGTH, name.length());
        Bytes.putShortLe(fixed, ZipLayout.CENTRAL_EXTRA_LENGTH, extra.length());
        Bytes.putShortLe(fixed, ZipLayout.CENTRAL_COMMENT_LENGTH, comment.length());
        Slice record = new ByteSink(128)
                .put(Slice.of(fixed))
                .put(name)
                .put(extra)
                .put(comment)
                .slice();
        predictor.accept(record, index);
        return record;
    }

    private static Slice field(ByteSource recipe) {
        return recipe.take(recipe.getVarint(0xFFFF));
    }
}
