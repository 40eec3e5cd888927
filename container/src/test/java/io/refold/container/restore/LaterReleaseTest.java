package io.refold.container.restore;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.refold.DamagedInputException;
import io.refold.NewerFormatException;
import io.refold.Refold;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.core.coder.ArithmeticCoder;
import io.refold.core.model.Choice;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sound file that names a variant unknown here must ask for an upgrade, and never be called damaged. */
class LaterReleaseTest {
    private static final int DEFLATE = 3;

    /** Each row holds the first value that its model lacks. */
    @ParameterizedTest
    @CsvSource({
        "0, 00000a",
        "0, 000096",
        "0, 000606",
        "0, 007006",
        "0, 020006",
        "0, 080006",
        "0, 300006",
        "0, 1000006",
        "1, 10",
        "7, 0",
        "7, a",
        "8, b",
        "9, a",
        "10, a",
        "10, 85",
        "11, a",
        "11, 96",
        "13, 1",
        "16, 2",
        "17, 1",
        "18, e"
    })
    void unknownParametersOfAModel(int model, String parameters) {
        ArithmeticCoder corrections = ArithmeticCoder.encoder();
        new Choice(model, Integer.parseInt(parameters, 16)).code(corrections);

        assertAsksForUpgrade(fileOfOneStep(DEFLATE, "", corrections.finish()));
    }

    @ParameterizedTest
    @CsvSource({
        "5, 789c02", "6, 04", "7, 40", "8, 0003", "8, 0000808008", "10, 61", "10, 81", "11, 8001", "12, 14010101",
        "13, 1c010101", "30, 03", "32, 03", "34, 02", "35, 04", "36, 04", "37, 04", "38, fe0000", "39, 50"
    })
    void unknownVariantOfATransform(int id, String recipe) {
        assertAsksForUpgrade(fileOfOneStep(id, recipe, new byte[0]));
    }

    @Test
    void aLengthOutOfRangeIsStillDamage() {
        byte[] tooManyKeptHeaders = fileOfOneStep(8, "0100", new byte[0]);

        assertThatThrownBy(() -> Refold.restore(tooManyKeptHeaders)).isInstanceOf(DamagedInputException.class);
    }

    private static void assertAsksForUpgrade(byte[] packed) {
        assertThatThrownBy(() -> Refold.restore(packed))
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContaining("upgrade");
    }

    /** The step turns a payload of one byte into one byte. */
    private static byte[] fileOfOneStep(int id, String recipeInHex, byte[] coded) {
        Slice recipe = Slice.of(HexFormat.of().parseHex(recipeInHex));
        ByteSink shapes = new ByteSink().put(Format.LITERAL).put(1);
        shapes.put(id).put(Format.WHOLE_QUEUE << Format.PAYLOAD_SHIFT).put(2 * coded.length);
        Slice content = new ByteSink()
                .putCounted(Slice.of(coded))
                .putCounted(shapes.slice())
                .putCounted(new ByteSink().put(1).put(1).put(recipe.length()).slice())
                .putCounted(recipe)
                .put('x')
                .slice();
        return new ByteSink()
                .put(Format.MAGIC)
                .put(Format.VERSION)
                .put(Format.FIRST_STEPS)
                .putCounted(content)
                .putIntLe(Format.checksum(0, Format.FIRST_STEPS, content.length(), List.of(content)))
                .put(Format.TRAILER)
                .put(1)
                .putIntLe(0)
                .toArray();
    }
}
