package io.refold.container.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.refold.Samples;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.work.Worksite;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForgedImageStepsTest {
    private static final Worksite SITE = new Worksite(1, 32 << 20);

    /** Each recipe is sound for a payload and an output of these lengths, and is then damaged in most rounds. */
    @ParameterizedTest
    @CsvSource({
        "15, 0c010808, 0, 64",
        "16, 0040, 64, 40",
        "17, 0003010302, 64, 64",
        "18, 00, 64, 72",
        "25, 00010004000003000200000000000000000011000000000000000102030405060708090a0b0c0d0e0f10, 64, 120"
    })
    void arbitraryPartsFoldOrAreRefused(int id, String sound, int payloadLength, int outputLength) {
        Random random = new Random(id);
        int folded = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] recipe = HexFormat.of().parseHex(sound);
            for (int i = 0; i < round % 3; i++) {
                recipe[random.nextInt(recipe.length)] = (byte) (random.nextInt() >> random.nextInt(32));
            }
            int history = round % 5 == 0 ? 0 : 16;
            Slice payload =
                    Slice.of(Samples.noise(round, history + payloadLength)).from(history);
            Slice coded = Slice.of(Samples.noise(-round, random.nextInt(60)));
            byte[] output = new byte[round % 2 == 0 ? outputLength : random.nextInt(2 * outputLength)];
            try {
                Transforms.byId(id)
                        .fold(new Parts(Slice.of(recipe), coded, payload, history, new Ledgers().at(0), SITE), output);
                folded++;
            } catch (Refusal refusal) {
                assertThat(refusal.kind()).isIn(Refusal.Kind.DAMAGED, Refusal.Kind.TOO_NEW);
            }
        }
        assertThat(folded).isLessThan(1500);
    }
}
