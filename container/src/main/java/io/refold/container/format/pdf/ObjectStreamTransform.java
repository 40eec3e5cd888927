package io.refold.container.format.pdf;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.transform.Description;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;

/**
 * The plain text of an object stream. The payload is its objects as marked text. The index before them is rebuilt from
 * a pattern in the recipe, which holds its white space and a {@link #NUMBER} for each number.
 */
public final class ObjectStreamTransform implements Transform {
    public static final ObjectStreamTransform INSTANCE = new ObjectStreamTransform();
    public static final int NUMBER = '#';

    private ObjectStreamTransform() {}

    @Override
    public int id() {
        return 33;
    }

    @Override
    public void fold(Parts parts, byte[] output) {
        ByteSource pattern = new ByteSource(Recipe.read(parts.recipe()).pattern);
        FixedSink objects = new FixedSink(output);
        FixedSink index = new FixedSink(new byte[output.length]);
        TextExpander text = new TextExpander(new ByteSource(parts.payload()), objects);
        for (int mark = text.nextMark(); mark != TextExpander.END; mark = text.nextMark()) {
            if (mark != Marks.OBJECT) {
                throw Refusal.damaged("an object stream holds a stream");
            }
            putNumber(index, pattern, text.beginObject());
            putNumber(index, pattern, objects.size());
        }
        index.put(pattern.rest());
        int objectsLength = objects.size();
        objects.put(index.array(), 0, index.size());
        objects.requireFull();
        System.arraycopy(output, 0, output, index.size(), objectsLength);
        System.arraycopy(index.array(), 0, output, 0, index.size());
    }

    @Override
    public Description describe(Slice recipe, Slice coded) {
        return Description.of("pdf-objects", "", false);
    }

    @Override
    public void note(Ledger ledger, Slice recipeBytes, Slice original) {
        Recipe recipe = Recipe.read(recipeBytes);
        Ledger file = ledger;
        for (int i = 0; i < recipe.depth; i++) {
            file = file.outer();
        }
        Locations locations = Locations.of(file);
        byte[] bytes = original.array();
        int at = original.offset();
        int numbers = 0;
        for (int i = recipe.pattern.offset();
                i < recipe.pattern.end() && numbers < 2 * Locations.MAX_NOTES_PER_STEP;
                i++) {
            if (recipe.pattern.array()[i] != NUMBER) {
                at++;
                continue;
            }
            int end = Ascii.skipDigits(bytes, at, original.end());
            if (numbers % 2 == 0) {
                locations.noteInStream(Ascii.number(bytes, at, end), recipe.number, numbers / 2);
            }
            numbers++;
            at = end;
        }
    }

    private static void putNumber(FixedSink index, ByteSource pattern, long number) {
        for (int octet = pattern.get(); octet != NUMBER; octet = pattern.get()) {
            index.put(octet);
        }
        index.putDecimal(number);
    }

    /**
     * The parts of a recipe.
     *
     * @param number the stream's own object number
     * @param depth how many depths up the file's body is
     */
    private record Recipe(long number, int depth, Slice pattern) {
        static Recipe read(Slice bytes) {
            ByteSource source = new ByteSource(bytes);
            return new Recipe(source.getVarint(), source.getVarint(Format.DEPTHS), source.rest());
        }
    }
}
