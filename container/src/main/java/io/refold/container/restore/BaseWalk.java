package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.Transforms;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.frame.RecentCoded;
import io.refold.container.transform.Column;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the steps of a base from one of its marks, folding none, and says where each lies in the text and the
 * coded bytes since that mark. An original block counts as a literal.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals never leave this class, and spare each step a map.
public final class BaseWalk implements AutoCloseable {
    /** What a step has in the base. Only the last lies in the coded bytes. */
    public enum Part {
        SHAPE,
        SIZES,
        RECIPE,
        /** All further columns of its block, if it reads any: which of their bytes are its own shows only in folding. */
        COLUMNS,
        LITERAL,
        CODED
    }

    private final long[] starts = new long[Part.values().length];
    private final int[] lengths = new int[starts.length];
    private final List<Long> recentRuns = new ArrayList<>();
    private final BaseBlocks blocks;
    private final BlockDecoder decoder;
    private final LongConsumer requireMemory;

    private @Nullable StepDecoder steps;
    private long blockText;
    private long blockCoded;
    private int blocksRead;
    private int id;
    private int depth;
    private int length;

    public BaseWalk(BaseFile base, int frame, Worksite site, LongConsumer requireMemory) {
        this.requireMemory = requireMemory;
        blocks = base.blocksFrom(frame);
        decoder = new BlockDecoder(this::requireMemory, site);
    }

    /** Moves to the next step, which has to be there. */
    public void next() {
        try {
            while (steps == null ? !openBlock() : !takeStep(steps)) {
                Arrays.fill(lengths, 0);
            }
        } catch (RuntimeException e) {
            RuntimeException blamed = Restorer.blame(e, 0);
            throw blamed instanceof Refusal refusal ? BaseFile.explain(refusal) : blamed;
        }
    }

    public int id() {
        return id;
    }

    public boolean isOutermost() {
        return depth == 0;
    }

    /** Returns the length of the step's output. */
    public int length() {
        return length;
    }

    public long start(Part part) {
        return starts[part.ordinal()];
    }

    public int length(Part part) {
        return lengths[part.ordinal()];
    }

    public int blocksRead() {
        return blocksRead;
    }

    @Override
    public void close() {
        decoder.close();
    }

    /** Tells whether the block is a step by itself. */
    private boolean openBlock() {
        Block block = blocks.next();
        blocksRead++;
        if (!block.continues()) {
            recentRuns.clear();
        }
        if (block.holdsSteps()) {
            steps = decoder.decode(block);
        } else if (block.type() == Format.ORIGINAL) {
            id = Format.LITERAL;
            depth = 0;
            length = block.content().length();
            set(Part.LITERAL, blockText, length);
            blockText += length;
        }
        return block.type() == Format.ORIGINAL;
    }

    private boolean takeStep(StepDecoder step) {
        int shape = step.shapesAt();
        int sizes = step.sizesAt();
        if (!step.next()) {
            blockText += step.body.length();
            blockCoded += step.allCoded.length();
            steps = null;
            return false;
        }
        id = step.id;
        depth = step.depth;
        length = step.length;
        long origin = blockText - step.body.offset();
        Arrays.fill(lengths, 0);
        set(Part.SHAPE, origin + shape, step.shapesAt() - shape);
        set(Part.SIZES, origin + sizes, step.sizesAt() - sizes);
        set(id == Format.LITERAL ? Part.LITERAL : Part.RECIPE, origin + step.recipe.offset(), step.recipe.length());
        List<Column> columns = step.listedColumns;
        if (id > Format.FORGET && !columns.isEmpty() && Transforms.byId(id).readsColumns()) {
            int first = columns.get(0).bytes().offset();
            set(
                    Part.COLUMNS,
                    origin + first,
                    columns.get(columns.size() - 1).bytes().end() - first);
        }
        setCoded(step);
        return true;
    }

    private void setCoded(StepDecoder step) {
        Slice coded = step.coded;
        long start = blockCoded + coded.offset() - step.allCoded.offset();
        if (step.codedAge >= 0) {
            start = recentRuns.get(recentRuns.size() - 1 - (int) step.codedAge);
        } else if (RecentCoded.keeps(coded)) {
            recentRuns.add(start);
        }
        set(Part.CODED, start, coded.length());
    }

    private void set(Part part, long start, int count) {
        starts[part.ordinal()] = start;
        lengths[part.ordinal()] = count;
    }

    private void requireMemory() {
        requireMemory.accept(decoder.lasting() + decoder.ofBlock());
    }
}
