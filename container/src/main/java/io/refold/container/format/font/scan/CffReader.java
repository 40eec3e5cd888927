package io.refold.container.format.font.scan;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.font.FontTransform;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Reads a CFF font, and makes a step of each INDEX that is worth one. The rest stays literal.
 *
 * @param length the font's, or more if it reaches to the end of the layer
 */
record CffReader(long length) implements Reader {
    @Override
    public Progress read(Layer layer) {
        long wanted = Math.min(length, FontTransform.MAX_LENGTH);
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        }
        Slice bytes = layer.peek(0, (int) Math.min(wanted, layer.available()));
        NavigableMap<Integer, FontJob> jobs = new TreeMap<>();
        try {
            CffFont font = new CffFont(bytes);
            HintMasks masks = new HintMasks(font);
            jobs.put(font.strings.start(), job(FontTransform.STRINGS, font.strings, masks));
            jobs.put(font.globals.start(), job(FontTransform.CHARSTRINGS, font.globals, masks));
            jobs.put(font.glyphs.start(), job(FontTransform.CHARSTRINGS, font.glyphs, masks));
            for (CffIndex index : font.locals) {
                if (index != null) {
                    jobs.put(index.start(), job(FontTransform.CHARSTRINGS, index, masks));
                }
            }
        } catch (Refusal notCff) {
            layer.waste(Math.min(bytes.length(), 1 << 20));
            return Progress.DONE;
        }
        int done = 0;
        for (var entry : jobs.entrySet()) {
            int stepLength = entry.getValue().bytes().length();
            if (entry.getKey() >= done && stepLength >= FontJob.MIN_LENGTH) {
                layer.literal(entry.getKey() - done);
                layer.emit(stepLength, entry.getValue());
                done = entry.getKey() + stepLength;
            }
        }
        return Progress.DONE;
    }

    private static FontJob job(FontTransform transform, CffIndex index, HintMasks masks) {
        Slice bytes = index.font().slice(index.start(), index.end() - index.start());
        return new FontJob(
                transform,
                bytes,
                () -> transform == FontTransform.STRINGS ? FontTransform.Survey.NONE : masks.of(index));
    }
}
